@echo off
rem run.cmd [TARGET ...]   set up .conda, then run snakemake --cores 8
rem run.cmd test           set up .conda, then run the linter, the type checker and the tests
rem run.cmd test quick     the same, without the type checker and the tests that are marked slow
rem run.cmd desk           set up .conda, then open the desk
rem run.cmd shell          set up .conda, then give a prompt that knows worklife and snakemake
rem
rem The folder's name may hold any sign that cmd acts on. So paths here are relative, or else are
rem quoted, and none goes through "call" or stands inside parentheses.
setlocal EnableExtensions DisableDelayedExpansion
set "HERE=%~dp0"
if "%HERE:~0,2%"=="\\" goto on_a_share
cd /d "%HERE%"
if not exist uv.lock goto not_unpacked

rem Micromamba needs Microsoft's C++ library, which Windows may lack. This micromamba is an old one,
rem because it suits a release of that library that comes as a file which tar.exe can unpack.
set "CHANNEL=https://conda.anaconda.org/conda-forge"
set "MICROMAMBA=micromamba-2.0.5-0.tar.bz2"
set "MICROMAMBA_SHA256=9b5ac20d9ad5ad5ddd5da899c07560f62517276ed4c6dca9fde6f7f75e5dbce2"
set "RUNTIME=vs2015_runtime-14.29.30139-h890b9b1_7.tar.bz2"
set "RUNTIME_SHA256=9b52005cfcb9b75db87f8af319bb58fe725013e6c8ca52394a28b1bc1beda76d"
rem As in environment.yml.
set "PACKAGES=python=3.11 pango pip"
set "INSTALLER=uv==0.13.15"

set "SYSTEM=%SystemRoot%\System32"
set "PATH=%HERE%.conda;%HERE%.conda\Library\bin;%HERE%.conda\Scripts;%PATH%"
set "PYTHONHOME="
set "PYTHONPATH="
set "VIRTUAL_ENV="
set "PYTHONNOUSERSITE=1"
set "PYTHONUTF8=1"
set "PYTHON=.conda\python.exe"
rem OneDrive refuses hard links, and an office's network may have its own certificates.
set "SYNC=%PYTHON% -m uv sync --quiet --frozen --inexact --compile-bytecode --link-mode copy --system-certs"
set "UV_PROJECT_ENVIRONMENT=%HERE%.conda"

rem An environment's programs name the folder in which it was made.
set "STATE=ascii([os.getcwd().lower()] + [zlib.crc32(open(name, 'rb').read()) for name in ('environment.yml', 'uv.lock', 'pyproject.toml')])"
if not exist .conda\made-for.txt goto set_up
%PYTHON% -c "import os, sys, zlib; sys.exit(open('.conda/made-for.txt').read() != %STATE%)"
if %errorlevel% equ 0 goto ready
>&2 echo The project has moved or its libraries have changed, so .conda is being made again.

:set_up
rem Only one window can hold this file, so a second double click cannot spoil the first one's work.
set "PROBLEM=Another window is setting up, or this folder is read-only. Wait for that window, or move the folder."
set "FINISHED=no"
call :make_environment 9>.conda.lock
if "%FINISHED%"=="no" goto failed
del .conda.lock

:ready
if /i "%~1"=="test" goto test
if "%~1"=="desk" goto desk
if /i "%~1"=="shell" goto shell
%PYTHON% -m snakemake --cores 8 %*
exit /b %errorlevel%

:desk
%PYTHON% -m worklife %*
exit /b %errorlevel%

:shell
echo The commands worklife and snakemake work at this prompt. To leave it, type exit.
"%ComSpec%" /d /k
exit /b %errorlevel%

:test
set "PROBLEM=The testing tools could not be installed. Check the internet connection, and try again."
%SYNC%
if %errorlevel% neq 0 goto failed
set "PYTHONDONTWRITEBYTECODE="
set "OPENBLAS_NUM_THREADS=1"
rem Python drops the first words, because cmd would split the rest at each equals sign.
set "TESTS=import sys, pytest; tests = lambda *more: sys.exit(pytest.main(['--numprocesses=2', '--dist=loadgroup', *more]))"
%PYTHON% -m ruff check .
if %errorlevel% neq 0 exit /b 1
%PYTHON% -m ruff format --check .
if %errorlevel% neq 0 exit /b 1
if /i "%~2"=="quick" goto quick
%PYTHON% -m mypy
if %errorlevel% neq 0 exit /b 1
%PYTHON% -c "%TESTS%; tests(*sys.argv[2:])" %*
exit /b %errorlevel%

:quick
%PYTHON% -c "%TESTS%; tests('-m', 'not slow', *sys.argv[3:])" %*
exit /b %errorlevel%

:make_environment
>&2 echo Setting up. This needs the internet, and takes several minutes.
set "PROBLEM=The old .conda folder is in use. Close the desk and any build, and try again."
if exist .conda\made-for.txt del .conda\made-for.txt
if exist .conda rmdir /s /q .conda
if exist .conda exit /b 1

rem Micromamba fails if its path has an accent, as a user's own folders may. So it works elsewhere.
set "STAGE=%ProgramData%\worklife-%RANDOM%%RANDOM%"
call :python_and_pango
set "STATUS=%errorlevel%"
cd /d "%HERE%"
if exist "%STAGE%" rmdir /s /q "%STAGE%"
if %STATUS% neq 0 exit /b 1

>&2 echo Installing the libraries.
set "PROBLEM=The libraries could not be installed. Check the internet connection and the free space, and try again."
%PYTHON% -m pip install --quiet --disable-pip-version-check "%INSTALLER%"
if %errorlevel% neq 0 exit /b 1
%SYNC% --no-dev
if %errorlevel% neq 0 exit /b 1
%PYTHON% -c "import os, zlib, pathlib; pathlib.Path('.conda/made-for.txt').write_text(%STATE%)"
if %errorlevel% neq 0 exit /b 1
set "FINISHED=yes"
exit /b 0

:python_and_pango
set "PROBLEM=A working folder could not be made in ProgramData. Install with conda instead, as docs\install.md explains."
mkdir "%STAGE%"
if %errorlevel% neq 0 exit /b 1
cd /d "%STAGE%"
call :fetch %MICROMAMBA% %MICROMAMBA_SHA256%
if %errorlevel% neq 0 exit /b 1
call :fetch %RUNTIME% %RUNTIME_SHA256%
if %errorlevel% neq 0 exit /b 1
>&2 echo Installing Python and Pango.
set "PROBLEM=Python and Pango could not be installed. Check the internet connection and the free space, and try again."
setlocal
set "TEMP=%STAGE%"
set "TMP=%STAGE%"
set "CONDA_PKGS_DIRS=%STAGE%\pkgs"
Library\bin\micromamba.exe create --yes --quiet --no-rc --no-pyc --root-prefix "%STAGE%" --prefix "%STAGE%\made" --override-channels --channel %CHANNEL% %PACKAGES%
endlocal & set "STATUS=%errorlevel%"
if %STATUS% neq 0 exit /b 1
cd /d "%HERE%"
"%SYSTEM%\xcopy.exe" "%STAGE%\made" .conda /e /h /i /q /y >nul
exit /b %errorlevel%

:fetch
>&2 echo Downloading %1.
set "PROBLEM=The download failed. Check the internet connection, and that Windows is up to date."
"%SYSTEM%\curl.exe" --fail --silent --show-error --location --retry 3 --output %1 %CHANNEL%/win-64/%1
if %errorlevel% neq 0 exit /b 1
set "PROBLEM=The download does not have the expected checksum, so it was not used. Try again, or on another network."
"%SYSTEM%\certutil.exe" -hashfile %1 SHA256 >checksum.txt
set "MATCHED=no"
for /f "delims=" %%L in (checksum.txt) do if /i "%%L"=="%2" set "MATCHED=yes"
if "%MATCHED%"=="no" exit /b 1
set "PROBLEM=This copy of Windows cannot unpack the download. Update Windows, or install with conda, as docs\install.md explains."
"%SYSTEM%\tar.exe" -xf %1 Library/bin
exit /b %errorlevel%

:on_a_share
set "PROBLEM=A build cannot run in a network folder that has no drive letter. Map the share to one, such as W:, and open the project from there."
goto failed

:not_unpacked
set "PROBLEM=The rest of the project is not in this folder. If it came as a zip file, extract all of it first."

:failed
>&2 echo %PROBLEM%
exit /b 1

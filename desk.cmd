@echo off
rem A double click on this file opens the desk, after setting up if need be.
setlocal EnableExtensions DisableDelayedExpansion
title worklife desk
rem "call" would misread a folder whose name has a percent sign or a caret.
pushd "%~dp0"
if not exist run.cmd goto not_unpacked
call .\run.cmd desk %*
if %errorlevel% equ 0 goto done
goto failed

:not_unpacked
echo The rest of the project is not in this folder. If it came as a zip file, extract all of it first.

:failed
popd
pause
exit /b 1

:done
popd

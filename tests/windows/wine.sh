# A Windows made of Wine, in the folder $scratch, for a user named José. Read by tests/windows/run.

export WINEPREFIX="$scratch/wine" WINEDEBUG=-all LC_ALL=C.UTF-8 USER=José
# Microsoft's own C libraries come before Wine's, which numpy and micromamba cannot use.
export WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe=;ucrtbase,msvcp140,vcruntime140,vcruntime140_1,certutil.exe=n,b'
export WINEPATH='C:\tools'
drive="$WINEPREFIX/drive_c"

# Wine cannot use a Linux file as a standard stream, so all three are pipes. $typed is its input.
windows() {
    printf "%s" "${typed:+$typed$'\r\n'}" | in_time wine "$@" 2>&1 |
        sed --unbuffered -e 's/\r$//' -e '/wine32\|^multiarch\|^execute "dpkg/d'
}

start_wine() {
    local system="$drive/windows/system32" tools="$scratch/tools"
    mkdir -p "$WINEPREFIX"
    wineserver --persistent=60 </dev/null >/dev/null 2>&1
    { in_time wineboot --init && in_time wine winecfg -v win10; } </dev/null >/dev/null 2>&1

    CONDA_OVERRIDE_WIN=10 in_time micromamba create --quiet --yes --prefix "$tools" \
        --platform win-64 --override-channels --channel conda-forge libarchive ucrt
    mkdir "$drive/tools"
    cp "$tools"/Library/bin/*.dll "$drive/tools"
    cp --remove-destination "$tools/ucrtbase.dll" "$system"
    cp "$tools/Library/bin/bsdtar.exe" "$system/tar.exe"
    rm -f "$system/certutil.exe"
    x86_64-w64-mingw32-gcc "$here/stand_ins.c" -DCURL -lurlmon -o "$system/curl.exe"
    x86_64-w64-mingw32-gcc "$here/stand_ins.c" -DCERTUTIL -lbcrypt -o "$system/certutil.exe"
    x86_64-w64-mingw32-gcc "$here/stand_ins.c" -shared -o "$system/bcryptprimitives.dll"

    # Wine's desktop would otherwise start inside some command, and hold that command's pipes open.
    x86_64-w64-mingw32-gcc "$here/stand_ins.c" -DDESKTOP -o "$drive/tools/desktop.exe"
    wine desktop.exe </dev/null >/dev/null 2>&1 &
    for _ in {1..60}; do [ -e "$drive/desktop-is-up" ] && return; sleep 1; done
    return 1
}

stop_wine() {
    [ -d "$WINEPREFIX" ] || return 0
    wineserver --kill || true
    timeout 30 wineserver --wait || true
}

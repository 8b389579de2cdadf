# What the two tests in this folder share.
checkout="$(cd "$here/../.." && pwd)"
PATH="$checkout/.venv/bin:$PATH:$checkout/.uv/bin"
unset PYTHONDONTWRITEBYTECODE PYTHONPATH

fail() { echo "FAILED: $1" >&2 && exit 1; }
step() { printf '\n== %s (at %s s)\n' "$1" "$SECONDS"; }

# No command outlasts the script's own $allowed seconds, so the script always gets to tidy up.
in_time() { timeout --kill-after 10 "$((allowed > SECONDS ? allowed - SECONDS : 1))" "$@"; }

need() {
    for program in "$@"; do
        command -v "$program" >/dev/null || fail "$program is missing. See the top of $0."
    done
    scratch="$(mktemp -d)"
    trap 'rm -rf "$scratch"' EXIT
    trap 'exit 1' INT TERM
}

# The tracked files as they are now.
copy_checkout() {
    mkdir "$1"
    (cd "$checkout" && git ls-files -z | xargs -0 cp --parents --target-directory "$1")
}

#!/bin/sh
# Builds sprk and puts it at DIR/sprk, as one file.
# usage: ./install.sh [DIR]     (default: ~/.local/bin)
set -eu

case "${1:-}" in
    -h | --help) sed -n '2,3s/^# //p' "$0"; exit 0 ;;
    -*) echo "install.sh: unknown option '$1'; usage: ./install.sh [DIR]" >&2; exit 2 ;;
esac

if ! command -v dotnet >/dev/null; then
    echo "install.sh: the .NET 10 SDK is needed, and 'dotnet' was not found" >&2
    exit 1
fi

dir=${1:-"$HOME/.local/bin"}
mkdir -p "$dir"
dir=$(cd "$dir" && pwd)
cd "$(dirname "$0")"

if compiler=$(command -v clang || command -v gcc); then
    kind=native
    # With the C library inside, it starts about a sixth sooner.
    [ -f "$("$compiler" -print-file-name=libc.a)" ] && [ -f "$("$compiler" -print-file-name=libm.a)" ] && static=true || static=false
    set -- -p:StaticExecutable=$static
else
    echo "No C toolchain (clang or gcc) was found, so this is a portable build: it needs the .NET 10 runtime and starts more slowly." >&2
    kind=portable
    set -- -p:PublishAot=false -p:PublishSingleFile=true --self-contained false
fi

# This restore is for one platform, so it keeps its own lock files and leaves the checked-in ones alone.
out="$PWD/artifacts/$kind"
dotnet publish src/Sprk.Cli --use-current-runtime --output "$out/publish" --artifacts-path "$out" \
    --verbosity quiet --disable-build-servers -p:NuGetLockFilePath=obj/packages.lock.json -p:RunAnalyzers=false "$@" >&2

# A running sprk cannot be written over, but it can be replaced.
cp "$out/publish/Sprk.Cli" "$dir/.sprk.part"
mv -f "$dir/.sprk.part" "$dir/sprk"
echo "Installed $dir/sprk ($kind)."
case ":$PATH:" in
    *":$dir:"*) ;;
    *) echo "Add $dir to your PATH to run it as 'sprk'." ;;
esac

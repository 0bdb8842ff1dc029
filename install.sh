#!/bin/sh
# Builds sprk and installs it. On Windows, use install.ps1.
# usage: ./install.sh [DIR]          as one file, DIR/sprk (default: ~/.local/bin)
#        ./install.sh --tool [DIR]   as a dotnet tool (default: a global one)
set -eu

refuse() {
    echo "install.sh: $1; usage: ./install.sh [--tool] [DIR]" >&2
    exit 2
}

as_tool=false
dir=
for word in "$@"; do
    case $word in
        -h | --help) sed -n '2,4s/^# //p' "$0"; exit 0 ;;
        --tool) as_tool=true ;;
        -*) refuse "unknown option '$word'" ;;
        *) [ -z "$dir" ] || refuse "'$word' is a second folder"; dir=$word ;;
    esac
done

if ! command -v dotnet >/dev/null; then
    echo "install.sh: the .NET 10 SDK is needed, and 'dotnet' was not found" >&2
    exit 1
fi

$as_tool || dir=${dir:-"$HOME/.local/bin"}
if [ -n "$dir" ]; then
    mkdir -p "$dir"
    dir=$(CDPATH='' cd "$dir" && pwd)
fi
CDPATH='' cd "$(dirname "$0")"
mkdir -p artifacts

# Prints the name of a compiler that can link a program. To be on the PATH is not enough.
find_compiler() {
    names="clang gcc"
    if [ "$(uname -s)" = Darwin ]; then
        # Without the developer tools, clang and gcc are stubs that open a window and offer to install them.
        xcode-select -p >/dev/null 2>&1 || return 1
        names=clang
    fi
    for name in $names; do
        if echo 'int main(void) { return 0; }' | "$name" -x c - -o artifacts/compiler-check >/dev/null 2>&1; then
            echo "$name"
            return
        fi
    done
    return 1
}

has_library() { [ -f "$("$compiler" -print-file-name="$1")" ]; }

if compiler=$(find_compiler); then
    kind=native
    # With the C library inside, it starts about a sixth sooner. macOS has no static one.
    has_library libc.a && has_library libm.a && static=true || static=false
    set -- -p:CppCompilerAndLinker="$compiler" -p:StaticExecutable="$static"
else
    kind=portable
    set -- -p:PublishAot=false
    echo "No C toolchain that works was found, so this is a portable build: it needs the .NET 10 runtime and starts more slowly." >&2
    [ "$(uname -s)" = Darwin ] && remedy="run 'xcode-select --install'" || remedy="install clang or gcc"
    echo "For the native build, $remedy and then run this again." >&2
fi

runtime=$(dotnet msbuild src/Sprk.Cli -getProperty:NETCoreSdkPortableRuntimeIdentifier) || { echo "$runtime" >&2; exit 1; }

# This restore is for one platform, so it keeps its own lock files and leaves the checked-in ones alone.
out="$PWD/artifacts/$kind"
set -- "$@" --artifacts-path "$out" --verbosity quiet --disable-build-servers \
    -p:NuGetLockFilePath=obj/packages.lock.json -p:RunAnalyzers=false

if $as_tool; then
    feed=$out/feed
    rm -rf "$feed"
    # Packing would otherwise use publish/Sprk.Cli as a folder, where the other kind of install puts its file.
    set -- "$@" -p:ArtifactsPublishOutputName=packed
    if [ $kind = native ]; then
        dotnet pack src/Sprk.Cli --runtime "$runtime" --output "$feed" "$@" >&2
    fi
    dotnet pack src/Sprk.Cli --output "$feed" "$@" >&2
    # No other source is asked, so that what is installed is what was just built.
    echo '<configuration><packageSources><clear /><add key="built" value="." /></packageSources></configuration>' > "$feed/nuget.config"

    if [ -n "$dir" ]; then set -- --tool-path "$dir"; else set -- --global; fi
    # dotnet would keep an earlier build that has the same version number.
    if dotnet tool list Sprk.Cli "$@" >/dev/null 2>&1; then
        dotnet tool uninstall Sprk.Cli "$@" >/dev/null
    fi
    dotnet tool install Sprk.Cli "$@" --prerelease --configfile "$feed/nuget.config" >&2
    echo "Installed the dotnet tool Sprk.Cli ($kind)."
    exit
fi

[ $kind = native ] || set -- "$@" -p:PublishSingleFile=true --self-contained false
dotnet publish src/Sprk.Cli --runtime "$runtime" --output "$out/publish" "$@" >&2

# A running sprk cannot be written over, but it can be replaced.
cp "$out/publish/Sprk.Cli" "$dir/.sprk.part"
mv -f "$dir/.sprk.part" "$dir/sprk"
echo "Installed $dir/sprk ($kind)."
case ":$PATH:" in
    *":$dir:"*) ;;
    *) echo "Add $dir to your PATH to run it as 'sprk'." ;;
esac

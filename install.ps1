<#
.SYNOPSIS
Builds sprk and installs it, on Windows. On Linux and macOS, use install.sh.

.PARAMETER Dir
The folder to install in. The default is .local\bin in your home, or with -Tool the folder of global tools.

.PARAMETER Tool
Installs a dotnet tool, and not the one file sprk.exe.
#>

# This must run in Windows PowerShell 5.1, which comes with Windows. It splits an unquoted -p:a.b, and reads this file as ANSI.
[CmdletBinding()]
param([string] $Dir, [switch] $Tool)

Set-StrictMode -Version 2
$ErrorActionPreference = 'Stop'

function Invoke-Dotnet([string[]] $Words) {
    & dotnet @Words | Out-Host
    if ($LASTEXITCODE -ne 0) {
        throw "'dotnet $($Words[0])' failed with status $LASTEXITCODE"
    }
}

function Get-Runtime {
    $answer = & dotnet msbuild 'src/Sprk.Cli' '-getProperty:NETCoreSdkPortableRuntimeIdentifier'
    if ($LASTEXITCODE -ne 0) {
        throw "the .NET 10 SDK is needed, and dotnet could not read the project: $answer"
    }
    "$answer".Trim()
}

# The native build links with Visual Studio's C++ tools, and looks for them in the same way.
function Test-Linker([string] $Runtime) {
    $programs = ${env:ProgramFiles(x86)}
    if (-not $programs) {
        return $false
    }
    $finder = [IO.Path]::Combine($programs, 'Microsoft Visual Studio', 'Installer', 'vswhere.exe')
    if (-not [IO.File]::Exists($finder)) {
        return $false
    }
    $processor = if ($Runtime.EndsWith('-arm64')) { 'ARM64' } else { 'x86.x64' }
    $component = "Microsoft.VisualStudio.Component.VC.Tools.$processor"
    [bool] (& $finder -latest -prerelease -products '*' -requires $component -property installationPath)
}

function Install-Tool([string] $Runtime, [string] $Kind, [string] $Out, [string[]] $Switches) {
    $feed = Join-Path $Out 'feed'
    if ([IO.Directory]::Exists($feed)) {
        [IO.Directory]::Delete($feed, $true)
    }
    # Packing would otherwise use publish/Sprk.Cli as a folder, where the other kind of install puts its file.
    $pack = @('pack', 'src/Sprk.Cli', '--output', $feed, '-p:ArtifactsPublishOutputName=packed') + $Switches
    if ($Kind -eq 'native') {
        Invoke-Dotnet ($pack + @('--runtime', $Runtime))
    }
    Invoke-Dotnet $pack

    # No other source is asked, so that what is installed is what was just built.
    $config = Join-Path $feed 'nuget.config'
    $sources = '<packageSources><clear /><add key="built" value="." /></packageSources>'
    [IO.File]::WriteAllText($config, "<configuration>$sources</configuration>")

    $place = @(if ($Dir) { '--tool-path', $Dir } else { '--global' })
    # dotnet would keep an earlier build that has the same version number.
    & dotnet tool list 'Sprk.Cli' @place | Out-Null
    if ($LASTEXITCODE -eq 0) {
        Invoke-Dotnet (@('tool', 'uninstall', 'Sprk.Cli') + $place)
    }
    Invoke-Dotnet (@('tool', 'install', 'Sprk.Cli', '--prerelease', '--configfile', $config) + $place)
    "Installed the dotnet tool Sprk.Cli ($Kind)."
}

# A running program cannot be written over or removed, but it can be renamed. A later install removes what is left.
function Copy-Program([string] $Source, [string] $Target) {
    $part = "$Target.part"
    [IO.File]::Copy($Source, $part, $true)
    if ([IO.File]::Exists($Target)) {
        [IO.File]::Move($Target, "$Target.$([Guid]::NewGuid().ToString('N')).old")
    }
    [IO.File]::Move($part, $Target)
    $oldName = '^' + [regex]::Escape([IO.Path]::GetFileName($Target)) + '\.[0-9a-f]{32}\.old$'
    Get-ChildItem -LiteralPath $Dir | Where-Object { $_.Name -match $oldName } | Remove-Item -ErrorAction SilentlyContinue
}

function Install-File([string] $Runtime, [string] $Kind, [string] $Out, [string[]] $Switches) {
    if ($Kind -eq 'portable') {
        $Switches += '-p:PublishSingleFile=true', '--self-contained', 'false'
    }
    $published = Join-Path $Out 'publish'
    Invoke-Dotnet (@('publish', 'src/Sprk.Cli', '--runtime', $Runtime, '--output', $published) + $Switches)

    $extension = if ($Runtime.StartsWith('win-')) { '.exe' } else { '' }
    $target = Join-Path $Dir "sprk$extension"
    Copy-Program (Join-Path $published "Sprk.Cli$extension") $target
    "Installed $target ($Kind)."
    $searched = $env:PATH.Split([IO.Path]::PathSeparator) | ForEach-Object { $_.TrimEnd('\', '/') }
    if ($searched -notcontains $Dir) {
        "Add $Dir to your PATH to run it as 'sprk'. The Start menu finds that setting under 'environment variables'."
    }
}

try {
    if ($Dir.StartsWith('-')) {
        throw "unknown option '$Dir'; usage: install.ps1 [-Tool] [DIR]"
    }
    if (-not (Get-Command dotnet -CommandType Application -ErrorAction SilentlyContinue)) {
        throw "the .NET 10 SDK is needed, and 'dotnet' was not found"
    }
    if (-not $Dir -and -not $Tool) {
        $Dir = [IO.Path]::Combine($HOME, '.local', 'bin')
    }
    if ($Dir) {
        # A backslash at the end would escape the quote that 5.1 puts around a path with spaces.
        $Dir = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Dir) -replace '(?<=[^:\\/])[\\/]+$'
        [IO.Directory]::CreateDirectory($Dir) | Out-Null
    }

    Push-Location -LiteralPath $PSScriptRoot
    try {
        $runtime = Get-Runtime
        $kind = if (Test-Linker $runtime) { 'native' } else { 'portable' }
        $out = [IO.Path]::Combine($PSScriptRoot, 'artifacts', $kind)

        # This restore is for one platform, so it keeps its own lock files and leaves the checked-in ones alone.
        $switches = '--artifacts-path', $out, '--verbosity', 'quiet', '--disable-build-servers',
            '-p:NuGetLockFilePath=obj/packages.lock.json', '-p:RunAnalyzers=false'
        if ($kind -eq 'portable') {
            $switches += '-p:PublishAot=false'
            "Visual Studio's C++ tools were not found, so this is a portable build: it needs the .NET 10 runtime and starts more slowly."
            "For the native build, install the workload 'Desktop development with C++' and then run this again."
        }

        if ($Tool) { Install-Tool $runtime $kind $out $switches } else { Install-File $runtime $kind $out $switches }
    }
    finally {
        Pop-Location
    }
}
catch {
    [Console]::Error.WriteLine("install.ps1: $($_.Exception.Message)")
    exit 1
}

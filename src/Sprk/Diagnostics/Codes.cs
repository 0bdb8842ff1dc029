namespace Sprk.Diagnostics;

/// <summary>The stable names of faults. Each has an entry in docs/codes.md, which <c>--explain</c> prints.</summary>
internal static class Codes
{
    public const string Syntax = "syntax";
    public const string UnknownDirective = "unknown-directive";
    public const string UnknownSwitch = "unknown-switch";
    public const string UnknownName = "unknown-name";
    public const string UnknownFilter = "unknown-filter";
    public const string UnknownOption = "unknown-option";
    public const string UnknownTool = "unknown-tool";
    public const string UnknownTemplate = "unknown-template";
    public const string DuplicateOption = "duplicate-option";
    public const string BadDefault = "bad-default";
    public const string TypeMismatch = "type-mismatch";
    public const string MissingFile = "missing-file";
    public const string Cycle = "cycle";
    public const string ShellSyntax = "shell-syntax";
    public const string ShellHole = "shell-hole";
    public const string Limit = "limit";
    public const string Encoding = "encoding";
    public const string PythonSprkfile = "python-sprkfile";

    public const string UnusedArgument = "unused-argument";
    public const string UnusedOption = "unused-option";
    public const string UnreadSetting = "unread-setting";
    public const string UnusedIgnore = "unused-ignore";
    public const string MissingDescription = "missing-description";
    public const string EmptyPool = "empty-pool";
    public const string StaleExample = "stale-example";
    public const string ForeignSyntax = "foreign-syntax";
    public const string StrayText = "stray-text";
    public const string LegacyEncoding = "legacy-encoding";
    public const string UnguardedStep = "unguarded-step";
    public const string UnknownVariable = "unknown-variable";
    public const string NoSources = "no-sources";
    public const string EmptiedName = "emptied-name";
    public const string TextForValue = "text-for-value";
    public const string EarlyRead = "early-read";
    public const string ScratchPath = "scratch-path";
    public const string UnsetName = "unset-name";
    public const string WindowsName = "windows-name";

    public const string Usage = "usage";
    public const string Failed = "failed";
    public const string BadValue = "bad-value";
    public const string NotReady = "not-ready";
    public const string CommandFailed = "command-failed";
    public const string NeedsAnswer = "needs-answer";
    public const string Declined = "declined";
    public const string Untrusted = "untrusted";
    public const string MissingAnchor = "missing-anchor";
    public const string OutsideRoot = "outside-root";
    public const string BlockedPath = "blocked-path";
    public const string BadYaml = "bad-yaml";
    public const string BadToml = "bad-toml";
    public const string BadXml = "bad-xml";
    public const string BadJson = "bad-json";
    public const string Io = "io";
    public const string UnfinishedRun = "unfinished-run";
    public const string ChangedSince = "changed-since";
    public const string NotFound = "not-found";
    public const string Damaged = "damaged";
    public const string NewerFormat = "newer-format";
    public const string Conflict = "conflict";

    public static readonly string[] Warnings =
    [
        UnusedArgument,
        UnusedOption,
        UnreadSetting,
        UnusedIgnore,
        MissingDescription,
        EmptyPool,
        StaleExample,
        ForeignSyntax,
        StrayText,
        LegacyEncoding,
        UnguardedStep,
        UnknownVariable,
        NoSources,
        EmptiedName,
        TextForValue,
        EarlyRead,
        ScratchPath,
        UnsetName,
        WindowsName,
    ];
}

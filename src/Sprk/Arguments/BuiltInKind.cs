namespace Sprk.Arguments;

/// <summary>The built-ins that code other than their own must be able to tell apart.</summary>
internal enum BuiltInKind
{
    Other,
    Help,
    DryRun,
    Yes,
    Force,
    NoRollback,
    Answer,
    Show,
    Jobs,
    Watch,
    Always,
    Json,
    Strict,
    Check,
    Restore,
    Refresh,
    Adopt,
    Using,
    Sprkfile,
    Trust,
    Into,
    Go,
}

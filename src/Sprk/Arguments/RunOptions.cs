namespace Sprk.Arguments;

/// <summary>What the built-in options say about how a run goes, read once from the command line.</summary>
internal sealed record RunOptions
{
    public bool WantsHelp { get; init; }

    public bool IsDryRun { get; init; }

    /// <summary>Whether every confirmation and overwrite is agreed to, by <c>--yes</c> or <c>--force</c>.</summary>
    public bool Agrees { get; init; }

    public bool IsForced { get; init; }

    /// <summary>Whether options run even when they are up to date.</summary>
    public bool RunsAlways { get; init; }

    public bool KeepsChangesOnFailure { get; init; }

    public bool Watches { get; init; }

    public bool PrintsJson { get; init; }

    public bool IsStrict { get; init; }

    /// <summary>Whether a refresh only says what is behind, because <c>--check</c> is beside it.</summary>
    public bool ChecksRefresh { get; init; }

    /// <summary>The paths that <c>--restore</c> names.</summary>
    public List<string> Restored { get; init; } = [];

    public bool IsRefresh { get; init; }

    /// <summary>Whether the run writes only its record, for a project that is there already.</summary>
    public bool Adopts { get; init; }

    /// <summary>Whether <c>--trust</c> is in use, by any flag.</summary>
    public bool AsksToTrust { get; init; }

    /// <summary>Whether <c>--trust</c> was spelled out. An untrusted page could give any other flag that meaning.</summary>
    public bool GivesTrust { get; init; }

    /// <summary>Whether <c>--test</c> leaves out its count, as the Python sprk's own test did.</summary>
    public bool PrintsFailuresOnly { get; init; }

    /// <summary>The Sprkfile that <c>--into</c> names.</summary>
    public string? Into { get; init; }

    /// <summary>How many tasks may work at once; null for one on each core.</summary>
    public int? Jobs { get; init; }

    public MessageLevel? Show { get; init; }

    /// <summary>What <c>--answer</c> gives, by the names of the questions.</summary>
    public Dictionary<string, string> Answers { get; init; } = [];
}

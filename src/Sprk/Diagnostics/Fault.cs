namespace Sprk.Diagnostics;

/// <summary>Something wrong: what, where, and what to do next.</summary>
internal sealed record Fault(string Code, string Message, SourceRange Place = default, string? Hint = null)
{
    public bool IsWarning => Codes.Warnings.Contains(Code);

    /// <summary>Further lines for a person, shown under the place.</summary>
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>The exception that it stands for, if sprk did not throw that itself.</summary>
    public Exception? Cause { get; init; }

    /// <summary>The exit status of a run that this fault ends.</summary>
    public int Status { get; init; } = Code == Codes.Usage ? 2 : 1;

    /// <summary>Whether only its status is reported.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>This fault, given a place if it has none yet.</summary>
    public Fault WithDefaultPlace(SourceRange place) => Place.Source is null ? this with { Place = place } : this;
}

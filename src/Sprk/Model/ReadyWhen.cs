namespace Sprk;

/// <summary>What must hold before a service counts as ready. With no condition, it is ready once it has started.</summary>
public sealed record ReadyWhen
{
    /// <summary>A port of this machine that something listens on.</summary>
    public int? Port { get; init; }

    /// <summary>An <c>http://</c> address that answers with a status below 400.</summary>
    public string? Url { get; init; }

    /// <summary>A regular expression that a line of its output matches.</summary>
    public string? Line { get; init; }

    /// <summary>How long it may take, rounded up to whole seconds; by default, a minute.</summary>
    public TimeSpan? Within { get; init; }
}

namespace Sprk;

/// <summary>
/// What a run gets in place of the process's own folder, streams, clock and environment. It has no terminal, so it never asks.
/// </summary>
public sealed class RunContext
{
    /// <summary>The folder where the user stands; by default, the process's.</summary>
    /// <exception cref="DirectoryNotFoundException">It does not exist.</exception>
    public string? Folder
    {
        get;
        init
        {
            if (value is not null && !Directory.Exists(value))
                throw new DirectoryNotFoundException($"There is no folder '{value}' to run in.");
            field = value;
        }
    }

    /// <summary>Standard input, which commands share; by default, empty.</summary>
    public Stream Input { get; init; } = Stream.Null;

    /// <summary>Standard output, in UTF-8; by default, discarded.</summary>
    public Stream Output { get; init; } = Stream.Null;

    /// <summary>Standard error, in UTF-8; by default, discarded.</summary>
    public Stream Error { get; init; } = Stream.Null;

    /// <summary>The time and the local zone. A given clock wins over <c>SOURCE_DATE_EPOCH</c>.</summary>
    public TimeProvider? Clock { get; init; }

    /// <summary>
    /// Variables laid over the process's; null removes one. Set <c>XDG_STATE_HOME</c> to keep a test's journal apart.
    /// </summary>
    public IDictionary<string, string?> Environment { get; } = new Dictionary<string, string?>();

    /// <summary>Sees each file operation, by its kind and path, before it is done.</summary>
    internal Action<string, string>? BeforeDiskOperation { get; init; }
}

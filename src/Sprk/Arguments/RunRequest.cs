namespace Sprk.Arguments;

/// <summary>What a run is asked to do: the options in use, and how it is to go.</summary>
internal sealed record RunRequest(List<OptionUse> Uses, RunOptions Options)
{
    /// <summary>The uses that are work to do, or the tool's own settings.</summary>
    public List<OptionUse> Actions => Uses.FindAll(use => use.BuiltIn is null || use.Process.HasCall);

    /// <summary>A request with no option, for filling a page.</summary>
    public static RunRequest Empty() => new([], new());
}

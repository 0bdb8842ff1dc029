using Sprk.Arguments;

namespace Sprk.Running;

/// <summary>Tasks that run one after the other, and their queue of effects. A run has one lane, until a <c>@parallel</c>.</summary>
/// <param name="isSide">Whether other lanes may run beside it.</param>
internal sealed class Lane(bool isSide)
{
    public bool IsSide => isSide;

    /// <summary>Whether it is counted against <c>--jobs</c> now. A lane that only waits for others is not.</summary>
    public bool HoldsJob { get; set; }

    public List<Effect> Queue { get; set; } = [];

    /// <summary>The uses that have queued a file change since the last build.</summary>
    public HashSet<OptionUse> Changing { get; } = [];

    public bool HasQueuedCommand { get; set; }
}

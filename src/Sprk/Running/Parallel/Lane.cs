using System.Runtime.ExceptionServices;
using Sprk.Arguments;

namespace Sprk.Running;

/// <summary>Tasks that run one after the other, and their queue of effects. A run has one lane, until a <c>@parallel</c>.</summary>
/// <param name="isSide">Whether other lanes may run beside it.</param>
internal sealed class Lane(bool isSide)
{
    public bool IsSide => isSide;

    /// <summary>Whether it is counted against <c>--jobs</c> now. A lane that only waits for others is not.</summary>
    public bool HoldsJob { get; set; }

    /// <summary>What builds its queue, if it is the lane of a <c>@generate</c> block.</summary>
    public ScratchBuilder? Scratch { get; init; }

    public List<Effect> Queue { get; set; } = [];

    /// <summary>The uses that have queued a file change since the last build.</summary>
    public HashSet<OptionUse> Changing { get; } = [];

    public bool HasQueuedCommand { get; set; }

    /// <summary>What ended an early build. The rest of that build is lost, so the run must fail even if a C# call catches this.</summary>
    public ExceptionDispatchInfo? BuildFailure { get; set; }

    /// <summary>What the journal has changed, while an option that may be skipped is being built.</summary>
    public List<string>? ChangedPaths { get; set; }

    public int QueuedCount { get; set; }

    /// <summary>The number of the latest effect that was taken to be built, messages aside.</summary>
    public int LastBuilt { get; set; }

    /// <summary>The tasks that were begun in it, in order.</summary>
    public List<OptionUse> Begun { get; } = [];

    /// <summary>The steps performed so far, while an option that may be skipped is under way.</summary>
    public List<PerformedStep>? Performed { get; set; }
}

using Sprk.Arguments;

namespace Sprk.Running;

/// <summary>What one task has done so far.</summary>
internal sealed class TaskState(OptionUse use, Lane lane)
{
    public OptionUse Use { get; } = use;

    /// <summary>Where its effects are queued.</summary>
    public Lane Lane { get; set; } = lane;

    /// <summary>
    /// The state that it has set itself, which its content sees whatever later tasks set. A long text is a <see cref="GrowingText"/>.
    /// </summary>
    public Bindings Own { get; set; } = Bindings.None;
}

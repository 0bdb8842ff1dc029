using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>What a task asks of a directive.</summary>
internal interface IPerformHook
{
    /// <summary>Does a step's work when its task reaches it. A change or a command is only queued.</summary>
    void Perform(Step step, Frame frame);
}

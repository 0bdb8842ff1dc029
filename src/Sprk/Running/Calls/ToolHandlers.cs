using Sprk.Running;
using static Sprk.Running.Parsers;

namespace Sprk;

/// <summary>Gives options calls that take their arguments as typed parameters.</summary>
/// <remarks>The generic forms add nothing to the first, but have Native AOT compile the parsers of the parameters' types.</remarks>
public static partial class ToolHandlers
{
    /// <summary>
    /// Gives an option a call, whose parameters are the task and then the option's arguments in order. Their types become the
    /// arguments' rules. It runs after any steps that the option has.
    /// </summary>
    /// <param name="tool">The tool.</param>
    /// <param name="flag">The option, as <c>--word</c> or <c>-x</c>.</param>
    /// <param name="handler">A lambda or method, which may be async.</param>
    /// <returns>The tool.</returns>
    /// <exception cref="SprkException">There is no such option, or the handler does not fit it.</exception>
    public static Tool On(this Tool tool, string flag, Delegate handler) => TypedHandler.Attach(tool, flag, handler);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1>(this Tool tool, string flag, Action<ToolTask, T1> handler) =>
        Attach(tool, flag, handler, Keep<T1>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1>(this Tool tool, string flag, Func<ToolTask, T1, Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2>(this Tool tool, string flag, Action<ToolTask, T1, T2> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2>(this Tool tool, string flag, Func<ToolTask, T1, T2, Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3, Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3, T4> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3, T4, Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3, T4, T5> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3, T4, T5, Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5, T6>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3, T4, T5, T6> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>, Keep<T6>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5, T6>(
        this Tool tool,
        string flag,
        Func<ToolTask, T1, T2, T3, T4, T5, T6, Task> handler
    ) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>, Keep<T6>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5, T6, T7>(
        this Tool tool,
        string flag,
        Action<ToolTask, T1, T2, T3, T4, T5, T6, T7> handler
    ) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>, Keep<T6>, Keep<T7>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5, T6, T7>(
        this Tool tool,
        string flag,
        Func<ToolTask, T1, T2, T3, T4, T5, T6, T7, Task> handler
    ) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>, Keep<T6>, Keep<T7>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5, T6, T7, T8>(
        this Tool tool,
        string flag,
        Action<ToolTask, T1, T2, T3, T4, T5, T6, T7, T8> handler
    ) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>, Keep<T6>, Keep<T7>, Keep<T8>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4, T5, T6, T7, T8>(
        this Tool tool,
        string flag,
        Func<ToolTask, T1, T2, T3, T4, T5, T6, T7, T8, Task> handler
    ) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>, Keep<T5>, Keep<T6>, Keep<T7>, Keep<T8>);

    private static Tool Attach(Tool tool, string flag, Delegate handler, params Action[] keepParsers)
    {
        Array.ForEach(keepParsers, keep => keep());
        return TypedHandler.Attach(tool, flag, handler);
    }
}

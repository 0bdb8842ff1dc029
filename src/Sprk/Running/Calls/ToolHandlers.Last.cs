using static Sprk.Running.Parsers;

namespace Sprk;

// Native AOT does not see the type inside an array or a nullable, so a last parameter of those kinds has forms that name it.
public static partial class ToolHandlers
{
    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1>(this Tool tool, string flag, Action<ToolTask, T1[]> handler) =>
        Attach(tool, flag, handler, Keep<T1>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1>(this Tool tool, string flag, Func<ToolTask, T1[], Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2>(this Tool tool, string flag, Action<ToolTask, T1, T2[]> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2>(this Tool tool, string flag, Func<ToolTask, T1, T2[], Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3[]> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3[], Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3, T4[]> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3, T4[], Task> handler) =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1>(this Tool tool, string flag, Action<ToolTask, T1?> handler)
        where T1 : struct =>
        Attach(tool, flag, handler, Keep<T1>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1>(this Tool tool, string flag, Func<ToolTask, T1?, Task> handler)
        where T1 : struct =>
        Attach(tool, flag, handler, Keep<T1>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2>(this Tool tool, string flag, Action<ToolTask, T1, T2?> handler)
        where T2 : struct =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2>(this Tool tool, string flag, Func<ToolTask, T1, T2?, Task> handler)
        where T2 : struct =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3?> handler)
        where T3 : struct =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3?, Task> handler)
        where T3 : struct =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4>(this Tool tool, string flag, Action<ToolTask, T1, T2, T3, T4?> handler)
        where T4 : struct =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>);

    /// <inheritdoc cref="On(Tool, string, Delegate)"/>
    public static Tool On<T1, T2, T3, T4>(this Tool tool, string flag, Func<ToolTask, T1, T2, T3, T4?, Task> handler)
        where T4 : struct =>
        Attach(tool, flag, handler, Keep<T1>, Keep<T2>, Keep<T3>, Keep<T4>);
}

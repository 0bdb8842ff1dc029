using Sprk.Model;
using Sprk.Syntax;

namespace Sprk;

/// <summary>Work that a run can do. On a page, it runs once when any option of its pool is used.</summary>
/// <param name="info">A text for the page, or null for none.</param>
public class Process(string? info = null) : Resource(info)
{
    private List<Item>? items;

    /// <summary>The pool whose tasks run together.</summary>
    public string? Pool { get; set; }

    /// <summary>Its place in the pool; lower runs first.</summary>
    public int Rank { get; set; } = 1;

    /// <summary>The most times that it runs in one run.</summary>
    public int? Cap { get; set; }

    /// <summary>What its task does.</summary>
    public Action<ToolTask>? Call { get; set; }

    /// <summary>What its task does, asynchronously.</summary>
    public Func<ToolTask, Task>? CallAsync { get; set; }

    /// <summary>
    /// Folders and files that its task builds, unless it has a call, which may pass them to <see cref="ToolTask.Build"/>.
    /// </summary>
    public IList<Item> Items => items ??= [];

    internal List<Step> Steps { get; set; } = [];

    /// <summary>The module that it belongs to; null for the top tool's own.</summary>
    internal Module? Module { get; set; }

    /// <summary>Its key as the top tool would write it, such as <c>--api:test</c>.</summary>
    internal string? FullKey => Module is null || Key is null ? Key : $"--{Module.FullName}{Module.Separator}{Key.TrimStart('-')}";

    /// <summary>Its pool, told apart from a pool of that name in another module.</summary>
    internal string? FullPool => Module is null || Pool is null ? Pool : $"{Module.FullName}\0{Pool}";

    internal bool HasItems => items is { Count: > 0 };

    internal bool HasCall => Call is not null || CallAsync is not null;

    /// <summary>The block of a first-column directive.</summary>
    internal static Process Of(Step step) =>
        new()
        {
            Steps = step.Block,
            Origin = step.Origin,
            Place = step.Place,
        };

    internal Process Copy()
    {
        var copy = (Process)MemberwiseClone();
        copy.items = [.. Items];
        return copy;
    }
}

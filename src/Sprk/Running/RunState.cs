using Sprk.Arguments;

namespace Sprk.Running;

/// <summary>What the steps of a run change as they go.</summary>
internal sealed class RunState(Tool tool, RunRequest request)
{
    /// <summary>What <c>@set</c>, <c>@ask</c> and <c>@read</c> have set. Any of it may be a <see cref="LazyValue"/>.</summary>
    public Bindings Values
    {
        get => field ??= StartingValues();
        set;
    }

    /// <summary>The variables that the tool sets for all its options.</summary>
    public Variables Variables { get; set; } = Variables.None;

    /// <summary>The options in use, typed or needed.</summary>
    public List<OptionUse> Uses { get; init; } = request.Uses[..];

    /// <summary>The root that the latest <c>@enter</c> set.</summary>
    public EnteredRoot? Entered { get; set; }

    /// <summary>Paths that the user gave and <c>--file</c> or <c>--dir</c> checked, which even a shared tool may read.</summary>
    public HashSet<string> GivenPaths { get; init; } = [];

    /// <summary>Whether the tool is trusted and is being run. It is never so for the page or for completion.</summary>
    public bool MayRunPrograms { get; set; }

    /// <summary>Whether a first-column <c>@read</c> is a secret, which a hole may learn when it is half evaluated.</summary>
    public bool HasLazySecret { get; set; }

    public bool IsPrepped { get; set; }

    /// <summary>The exit status of a run that did its work but has something to report.</summary>
    public int Status { get; set; }

    private Bindings StartingValues()
    {
        var values = Bindings.None;
        foreach (var (name, value) in tool.Starting.State)
            values = values.With(name, value);
        return values;
    }
}

/// <summary>One <c>@enter</c>. It is compared by reference, so entering the same folder twice counts as two.</summary>
internal sealed class EnteredRoot(string folder)
{
    public string Folder => folder;
}

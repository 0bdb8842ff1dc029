namespace Sprk;

/// <summary>Lists that tasks add to, and work that runs once, after the tasks, if a core list has anything in it.</summary>
/// <param name="name">What tasks call it. Without one, a tool numbers it: <c>template_1</c>, <c>template_2</c>.</param>
public sealed class Template(string? name = null)
{
    internal const string DefaultList = "parts";

    /// <summary>What tasks call it.</summary>
    public string? Name { get; internal set; } = name;

    /// <summary>Its lists, with what each starts with. Without any it has one, <c>parts</c>.</summary>
    public IDictionary<string, IReadOnlyList<string>> Lists { get; } = new OrderedDictionary<string, IReadOnlyList<string>>();

    /// <summary>The lists that set it off. Without any, every list does.</summary>
    public IList<string> Core { get; } = [];

    /// <summary>Its work, which reads the lists with <see cref="ToolTask.List"/>.</summary>
    public IList<Process> Calls { get; } = [];

    /// <summary>Whether its effects come after every command, not before the first.</summary>
    public bool Last { get; set; }

    internal ICollection<string> ListNames => Lists.Count > 0 ? Lists.Keys : [DefaultList];
}

using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>The page entry of a <c>@module</c>: the tool of a subfolder, which is read when it is first asked for.</summary>
internal sealed class Module : Resource
{
    public const char Separator = ':';

    private readonly Func<Module, Tool> load;

    /// <param name="names">What can come before the colon in the names of its options. Messages use the first.</param>
    /// <param name="line">Its <c>@module</c> line.</param>
    /// <param name="parent">The tool whose page it is on.</param>
    /// <param name="load">Reads its Sprkfile, and never throws.</param>
    public Module(List<string> names, Step line, Tool parent, Func<Module, Tool> load)
        : base(Describe(line.Words[0].Plain, names))
    {
        this.load = load;
        Names = names;
        Parent = parent;
        Key = Name + Separator;
        Text = HoleText.Of(Info!);
        Origin = line.Origin;
        Place = line.Words[0].Place;
        WrittenFolder = line.Words[0].Plain;
    }

    public List<string> Names { get; }

    public string Name => Names[0];

    public Tool Parent { get; }

    public string WrittenFolder { get; }

    /// <summary>Its name from the top tool, such as <c>api:db</c>.</summary>
    public string FullName => Parent.Module is { } outer ? outer.FullName + Separator + Name : Name;

    /// <summary>How many modules it lies in.</summary>
    public int Depth => Parent.Module is { } outer ? outer.Depth + 1 : 0;

    /// <summary>Its tool. If that cannot be read, the reason is in <see cref="Tool.Faults"/>.</summary>
    public Tool Tool => field ??= load(this);

    /// <summary>The folder of its Sprkfile, once that has been read.</summary>
    public string Folder => Tool.Sections[^1].Document.Location.Folder;

    /// <summary>What the page shows in place of its options.</summary>
    public Option Heading => field ??= new($"--{Name}{Separator}OPTION", Info!);

    /// <summary>Its tool, which must have no errors.</summary>
    public Tool RequireTool() => Tool.Faults.Count == 0 ? Tool : throw new SprkException(Tool.Faults);

    private static string Describe(string folder, List<string> names) =>
        names.Count == 1 ? $"the options in {folder}" : $"the options in {folder} (also as {string.Join(", ", names[1..])})";
}

using Sprk.Arguments;
using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>The <c>name |</c> that starts each line of a task whose output may mix with that of others.</summary>
internal sealed class TaskLabels(RunEnvironment environment)
{
    private static readonly Tint[] Colours = [Tint.Cyan, Tint.Yellow, Tint.Green, Tint.Magenta, Tint.Blue];

    private readonly Dictionary<string, Tint> colours = [];
    private int width;

    public static string NameOf(OptionUse use) => use.Process.FullKey?.TrimStart('-') ?? "task";

    /// <summary>Makes room for a name, so that the bars of tasks that start later line up too.</summary>
    public void Expect(OptionUse use)
    {
        var name = NameOf(use);
        width = Math.Max(width, Cells.Width(name));
        colours.TryAdd(name, Colours[colours.Count % Colours.Length]);
    }

    /// <summary>A stream that writes whole, labelled lines. Disposing it ends a last line that has no line feed.</summary>
    public LabelledLines Open(OptionUse use, OutputWriter writer, Action<string>? onLine = null)
    {
        Expect(use);
        var name = NameOf(use);
        var label = name + new string(' ', width - Cells.Width(name)) + " |";
        return new(colours[name].Paint(label, writer.HasColour) + " ", writer.Stream, environment.Screen) { OnLine = onLine };
    }
}

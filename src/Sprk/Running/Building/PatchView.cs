using Sprk.Files;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Sets up a patch that shows no secret.</summary>
internal static class PatchView
{
    /// <summary>For a person if the output is a terminal, and otherwise for <c>git apply</c>.</summary>
    public static Patch For(OutputWriter output, string top, Secrets secrets) =>
        new(output.Stream, top)
        {
            IsForPeople = output.IsTerminal,
            IsOnTerminal = output.IsTerminal,
            Colour = output.HasColour,
            Secrets = secrets.IsEmpty ? null : secrets,
        };

    /// <summary>One change as text, for a person to read.</summary>
    public static string TextOf(FileChange change, string top, Secrets secrets)
    {
        var diff = new MemoryStream();
        new Patch(diff, top) { IsForPeople = true, Secrets = secrets.IsEmpty ? null : secrets }.Write(change);
        return Encoding.UTF8.GetString(diff.ToArray());
    }
}

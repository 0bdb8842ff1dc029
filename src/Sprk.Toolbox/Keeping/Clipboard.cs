using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.Keeping;

/// <summary>Reaches the clipboard through the system's own programs, with the text on their standard streams.</summary>
internal sealed class Clipboard(RunEnvironment environment)
{
    public string Read()
    {
        var (status, output, _) = Child.Capture(Find().Paste, environment.Interruption);
        return status == 0 ? output : "";
    }

    public void Write(string text)
    {
        var copy = Find().Copy;
        if (Child.Capture(copy, environment.Interruption, StrayBytes.Encode(text)) is { Status: not 0 } failed)
            throw new SprkException(Codes.Failed, $"{copy.Words[0]} could not reach the clipboard: {failed.Error.Trim()}");
    }

    private (Launch Copy, Launch Paste) Find()
    {
        var programs = Conventions.Current.ClipboardPrograms(environment.Variable);
        foreach (var program in programs)
        {
            var copy = LaunchOf(program.Copy);
            if (copy.Locate() is not null)
                return (copy, LaunchOf(program.Paste));
        }

        var message =
            programs.Count == 0
                ? "there is no clipboard: neither DISPLAY nor WAYLAND_DISPLAY is set"
                : "there is no program to reach the clipboard with";
        throw new SprkException(
            Codes.NotFound,
            message,
            hint: "on a desktop, install xclip or xsel for X11, or wl-clipboard for Wayland"
        );
    }

    private Launch LaunchOf(string[] words) => new([.. words], environment.Folder, environment.Variables());
}

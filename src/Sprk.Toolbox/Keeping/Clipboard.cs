using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Keeping;

/// <summary>Reaches the clipboard through the system's own programs, with the text on their standard streams.</summary>
internal sealed class Clipboard(RunEnvironment world)
{
    private const string Utf8 = "[Console]::InputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); ";

    public string Read()
    {
        var (status, output, _) = Child.Capture(Find().Paste, world.Interruption);
        return status == 0 ? output : "";
    }

    public void Write(string text)
    {
        var copy = Find().Copy;
        if (Child.Capture(copy, world.Interruption, StrayBytes.Encode(text)) is { Status: not 0 } failed)
            throw new SprkException(Codes.Failed, $"{copy.Words[0]} could not reach the clipboard: {failed.Error.Trim()}");
    }

    private (Launch Copy, Launch Paste) Find()
    {
        List<(string[] Copy, string[] Paste)> known = [];
        if (OperatingSystem.IsMacOS())
            known.Add((["pbcopy"], ["pbpaste"]));
        if (OperatingSystem.IsWindows())
            known.Add(
                (
                    ["powershell", "-NoProfile", "-Command", Utf8 + "Set-Clipboard ([Console]::In.ReadToEnd())"],
                    ["powershell", "-NoProfile", "-Command", Utf8 + "[Console]::Write((Get-Clipboard -Raw))"]
                )
            );
        if (world.Variable("WAYLAND_DISPLAY") is not null)
            known.Add((["wl-copy"], ["wl-paste", "--no-newline"]));
        if (world.Variable("DISPLAY") is not null)
            known.AddRange([
                (["xclip", "-selection", "clipboard"], ["xclip", "-selection", "clipboard", "-out"]),
                (["xsel", "--clipboard", "--input"], ["xsel", "--clipboard", "--output"]),
            ]);
        Launch Of(string[] words) => new([.. words], world.Folder, world.Variables());
        return known.Find(pair => Of(pair.Copy).Locate() is not null) is ({ } copy, { } paste)
            ? (Of(copy), Of(paste))
            : throw new SprkException(
                Codes.NotFound,
                known.Count == 0
                    ? "there is no clipboard: neither DISPLAY nor WAYLAND_DISPLAY is set"
                    : "there is no program to reach the clipboard with",
                hint: "on a desktop, install xclip or xsel for X11, or wl-clipboard for Wayland"
            );
    }
}

namespace Sprk.Platform;

internal sealed class LinuxConventions : Conventions
{
    public override string Name => "linux";

    public override bool UsuallyIgnoresCase => false;

    public override List<string> BrowserCommand(string url, Dictionary<string, string> variables)
    {
        // With no desktop, this may still be WSL, which can open the browser of Windows.
        var hasDesktop = variables.ContainsKey("DISPLAY") || variables.ContainsKey("WAYLAND_DISPLAY");
        return [hasDesktop ? "xdg-open" : "wslview", url];
    }
}

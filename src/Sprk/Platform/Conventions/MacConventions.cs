namespace Sprk.Platform;

internal sealed class MacConventions : Conventions
{
    public override string Name => "macos";

    public override bool UsuallyIgnoresCase => true;

    protected override ClipboardProgram OwnClipboard => new(["pbcopy"], ["pbpaste"]);

    public override List<string> BrowserCommand(string url, Dictionary<string, string> variables) => ["open", url];
}

using Sprk.Diagnostics;

namespace Sprk.Help;

/// <summary>
/// A shell's completion script for a command. It has no list of options: it asks the command each time that it completes.
/// </summary>
internal static class CompletionScript
{
    public static string[] Shells => ["bash", "zsh", "fish", "pwsh"];

    /// <param name="shell">One of <see cref="Shells"/>.</param>
    /// <param name="command">What users type.</param>
    /// <param name="hasPlaces">Whether the command has <c>--go</c>, for which the script changes folder.</param>
    public static string For(string shell, string command, bool hasPlaces)
    {
        if (!Shells.Contains(shell))
            throw new SprkException(
                Codes.Usage,
                $"--completions takes one of {string.Join(", ", Shells)}, not '{shell}'",
                hint: shell == "powershell" ? "did you mean 'pwsh'?" : Suggestion.For(shell, Shells)
            );

        // The script uses the name for a function, and no shell allows quotes in a function's name.
        var hasOnlySafeCharacters = command.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '+');
        if (command is "" or ['-', ..] || !hasOnlySafeCharacters)
            throw new SprkException(
                Codes.BadValue,
                $"a shell cannot complete a command named '{command}'",
                hint: "give it a name of letters, digits, '-', '_', '.' and '+'"
            );
        var extension = shell == "pwsh" ? "ps1" : shell;
        var script = Read($"complete.{extension}");
        if (hasPlaces)
        {
            var goScript = shell is "bash" or "zsh" ? "go.sh" : $"go.{extension}";
            script += "\n" + Read(goScript);
        }

        var identifier = string.Concat(command.Select(c => char.IsAsciiLetterOrDigit(c) ? $"{c}" : $"_{(int)c:x}_"));
        return script.Replace("@ID@", identifier, StringComparison.Ordinal).Replace("@NAME@", command, StringComparison.Ordinal);
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(CompletionScript).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

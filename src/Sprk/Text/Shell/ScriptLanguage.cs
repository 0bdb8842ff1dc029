namespace Sprk.Text;

/// <summary>The language of a script, as far as it decides how the script reads a variable.</summary>
internal enum ScriptLanguage
{
    PosixShell,
    Fish,
    PowerShell,
    Cmd,
    Nushell,

    /// <summary>Any language that is not a shell's.</summary>
    Other,
}

internal static class ScriptLanguages
{
    /// <summary>The language that a command such as <c>bash -eu</c> or <c>env fish</c> runs.</summary>
    public static ScriptLanguage Of(List<string> command)
    {
        var names = command.ConvertAll(word => Path.GetFileNameWithoutExtension(word).ToLowerInvariant());
        var program = names.Find(name => name is not ("env" or "sudo" or "busybox" or ['-', ..]) && !name.Contains('='));
        return program switch
        {
            "sh" or "bash" or "dash" or "ash" or "zsh" or "ksh" or "mksh" or "yash" => ScriptLanguage.PosixShell,
            "fish" or "csh" or "tcsh" => ScriptLanguage.Fish,
            "pwsh" or "powershell" => ScriptLanguage.PowerShell,
            "cmd" => ScriptLanguage.Cmd,
            "nu" => ScriptLanguage.Nushell,
            _ => ScriptLanguage.Other,
        };
    }

    /// <summary>How a script in this language reads an environment variable.</summary>
    public static string Reference(this ScriptLanguage language, string variable) =>
        language switch
        {
            ScriptLanguage.PowerShell => $"$env:{variable}",
            ScriptLanguage.Cmd => $"\"%{variable}%\"",
            ScriptLanguage.Nushell => $"$env.{variable}",
            _ => $"\"${variable}\"",
        };
}

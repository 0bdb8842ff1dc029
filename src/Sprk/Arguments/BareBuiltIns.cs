namespace Sprk.Arguments;

/// <summary>The built-ins that can be typed without dashes, as other programs' commands are.</summary>
internal static class BareBuiltIns
{
    public static string[] Words => ["init", "undo", "redo", "history", "refresh"];

    /// <summary>A use of the built-in that a word names; or null if it names none, or if the tool has that word.</summary>
    public static OptionUse? Find(string word, Flags flags)
    {
        var flag = "--" + word;
        if (Array.IndexOf(Words, word) < 0 || flags.Find(flag) is not { BuiltIn: not null } use)
            return null;
        if (use.PageLine is null && HasUnloadedLine(flags.Tool, flag))
            return null;
        use.IsBareWord = true;
        return use;
    }

    // A fault can keep an option off the page. Whoever types its word then means that option, and must hear of the fault.
    private static bool HasUnloadedLine(Tool tool, string flag)
    {
        if (tool.Faults.Count == 0)
            return false;
        foreach (var section in tool.Sections)
        {
            foreach (var line in section.Document.Source.Text.Split('\n', '\r'))
            {
                var flagsAndArguments = line.Trim().Split("  ")[0];
                var words = flagsAndArguments.Split([' ', '\t', ',', '=', '[']);
                if (flagsAndArguments.StartsWith('-') && Array.IndexOf(words, flag) >= 0)
                    return true;
            }
        }

        return false;
    }
}

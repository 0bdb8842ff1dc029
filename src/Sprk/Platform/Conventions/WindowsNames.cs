namespace Sprk.Platform;

/// <summary>The names that Windows cannot give a file. The rule can be asked on any system.</summary>
internal static class WindowsNames
{
    /// <summary>Why Windows cannot store one part of a path, in words that can follow "because"; or null if it can.</summary>
    public static string? FaultOf(string name)
    {
        if (name is "" or "." or "..")
            return null;
        foreach (var character in name)
        {
            if (character < ' ')
                return "it holds a control character";
            if (character is '<' or '>' or ':' or '"' or '|' or '?' or '*' or '\\')
                return $"it holds '{character}'";
        }

        if (name[^1] is '.' or ' ')
            return name[^1] == '.' ? "it ends with a dot" : "it ends with a space";

        // An ending does not help: con.txt is the console too.
        var stem = name.Split('.')[0].TrimEnd(' ').ToUpperInvariant();
        return IsDevice(stem) ? $"{stem} is the name of a device" : null;
    }

    private static bool IsDevice(string stem)
    {
        if (stem is "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$")
            return true;
        return stem.Length == 4 && stem[..3] is "COM" or "LPT" && stem[3] is (>= '1' and <= '9') or '¹' or '²' or '³';
    }
}

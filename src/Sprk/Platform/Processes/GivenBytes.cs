namespace Sprk.Platform;

/// <summary>
/// Gets back the bytes of words and variables that are not UTF-8. The framework replaces them, and a command would get another
/// file name.
/// </summary>
internal static class GivenBytes
{
    private const char Replaced = '\uFFFD';

    /// <summary>The words, if they are the last of this process's own, as they were given.</summary>
    public static List<string> OfWords(List<string> words)
    {
        if (!words.Exists(word => word.Contains(Replaced)))
            return words;
        var given = Read("cmdline");
        if (given.Count < words.Count)
            return words;
        return [.. words.Zip(given[^words.Count..], (word, exact) => IsSame(word, exact) ? exact : word)];
    }

    public static string OfVariable(string name, string value)
    {
        if (!value.Contains(Replaced))
            return value;
        var found = FindVariable($"{name}={value}");
        return found is null ? value : found[(found.IndexOf('=') + 1)..];
    }

    private static string? FindVariable(string replaced) => Read("environ").Find(exact => IsSame(replaced, exact));

    private static bool IsSame(string replaced, string exact) => Encoding.UTF8.GetString(StrayBytes.Encode(exact)) == replaced;

    // Each string in these files ends with a NUL. Other systems have no such files, and get an empty list.
    private static List<string> Read(string name)
    {
        var path = $"/proc/self/{name}";
        if (!OperatingSystem.IsLinux() || !File.Exists(path))
            return [];
        return [.. StrayBytes.Decode(File.ReadAllBytes(path)).Split('\0').SkipLast(1)];
    }
}

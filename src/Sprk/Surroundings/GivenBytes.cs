using Sprk.Files;
using Sprk.Text;

namespace Sprk.Surroundings;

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
        if (!words.Exists(word => word.Contains(Replaced)) || Read("cmdline") is not { } given || given.Count < words.Count)
            return words;
        return [.. words.Zip(given[^words.Count..], (word, exact) => IsSame(word, exact) ? exact : word)];
    }

    public static string OfVariable(string name, string value) =>
        value.Contains(Replaced) && Read("environ")?.Find(exact => IsSame($"{name}={value}", exact)) is { } found
            ? found[(found.IndexOf('=') + 1)..]
            : value;

    private static bool IsSame(string replaced, string exact) => Encoding.UTF8.GetString(StrayBytes.Encode(exact)) == replaced;

    private static List<string>? Read(string name) =>
        OperatingSystem.IsLinux() && File.Exists($"/proc/self/{name}")
            ? [.. StrayBytes.Decode(FileSystem.TextBytes($"/proc/self/{name}")).Split('\0').SkipLast(1)]
            : null;
}

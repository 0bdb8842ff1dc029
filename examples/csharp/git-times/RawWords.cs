using System.Text;

namespace GitTimes;

/// <summary>The runtime spoils a word that is not UTF-8, such as a Latin-1 file name, but Linux still has its bytes.</summary>
internal static class RawWords
{
    // Sprk passes a character from U+DC80 to U+DCFF to a program as the one byte that it ends in.
    private const int Stray = 0xDC00;

    public static IEnumerable<string> Of(string[] args)
    {
        if (!OperatingSystem.IsLinux() || !args.Any(word => word.Contains('\uFFFD')))
            return args;
        var raw = File.ReadAllText("/proc/self/cmdline", Encoding.Latin1).Split('\0')[^(args.Length + 1)..^1];
        return args.Zip(raw, (word, bytes) =>
            word.Contains('\uFFFD') ? string.Concat(bytes.Select(one => char.IsAscii(one) ? one : (char)(Stray + one))) : word
        );
    }
}

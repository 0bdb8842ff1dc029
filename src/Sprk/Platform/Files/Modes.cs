namespace Sprk.Platform;

/// <summary>Permission bits, which C# cannot write in octal.</summary>
internal static class Modes
{
    public const int PrivateFile = 0b110_000_000;
    public const int PrivateFolder = 0b111_000_000;
    public const int File = 0b110_110_110;
    public const int Folder = 0b111_111_111;
    public const int OwnerRuns = 0b001_000_000;
    public const int All = 0xFFF;

    public static int? Parse(string text) =>
        text.Length is 3 or 4 && !text.AsSpan().ContainsAnyExceptInRange('0', '7') ? Convert.ToInt32(text, 8) : null;
}

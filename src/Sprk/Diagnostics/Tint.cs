namespace Sprk.Diagnostics;

/// <summary>A terminal style, by its ANSI number.</summary>
internal enum Tint
{
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Blue = 34,
    Magenta = 35,
    Cyan = 36,
}

internal static class Tints
{
    public static string Paint(this Tint tint, string text, bool colour) => colour ? $"\e[{(int)tint}m{text}\e[0m" : text;
}

namespace Sprk.Diagnostics;

/// <summary>Where sprk stops with the code <c>limit</c>.</summary>
internal static class Limits
{
    public const int SprkfileBytes = 8 << 20;
    public const int Nesting = 64;
    public const int Chain = 1000;
    public const int Turns = 1_000_000;
    public const int TextLength = 256 << 20;

    public static TimeSpan RegexTimeout => TimeSpan.FromSeconds(2);

    public static SprkException TooDeep(string what, SourceRange place) =>
        new(Codes.Limit, $"{what} are nested more than {Nesting} deep", place);

    public static SprkException TooLongAChain(SourceRange place) =>
        new(Codes.Limit, "more than 1,000 options run one another in a chain", place);

    public static SprkException TooManyItems() => new(Codes.Limit, "a list has more than 1,000,000 items");

    public static SprkException TooLong(string what, SourceRange place = default, string? hint = null) =>
        new(Codes.Limit, $"{what} is larger than 256 MiB", place, hint);
}

using Scriban.Runtime;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>One call of a random function.</summary>
/// <param name="Function">Its name and arguments, with no space in them.</param>
/// <param name="Place">The call.</param>
/// <param name="Text">The text that the call is written in.</param>
/// <param name="Make">Makes a new value.</param>
internal sealed record RandomCall(string Function, SourceRange Place, HoleText Text, Func<string> Make)
{
    /// <summary>The length of a secret, or null for a value that may be recorded.</summary>
    public int? SecretLength { get; init; }
}

/// <summary>The functions that give random values. They go through the run, so that a record can give the same again.</summary>
internal static class RandomFunctions
{
    public const string UuidName = "uuid";

    private const string SecretCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private const int ShortestSecret = 8;
    private const int LongestSecret = 4096;

    public static DirectFunction Uuid =>
        new(typeof(string), [], (run, _) => run.Names.Draw(run.RandomCall(UuidName, () => Guid.NewGuid().ToString())));

    public static DirectFunction Number => new(typeof(object), ["minValue", "maxValue"], (run, given) => DrawNumber(run, given));

    public static DirectFunction Secret => new(typeof(string), ["length"], DrawSecret);

    public static string NewSecret(int length) => SecureRandom.TextOf(SecretCharacters, length);

    private static int DrawNumber(ScriptRun run, ScriptArray given)
    {
        var least = run.ToInt(run.CurrentSpan, given[0]);
        var limit = run.ToInt(run.CurrentSpan, given[1]);
        if (least > limit)
            throw new SprkException(Codes.BadValue, "the first number of math.random is greater than the second");
        string Make() => Random.Shared.Next(least, limit).ToString(CultureInfo.InvariantCulture);
        var function = string.Create(CultureInfo.InvariantCulture, $"random({least},{limit})");
        var drawn = run.Names.Draw(run.RandomCall(function, Make));
        return int.TryParse(drawn, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new SprkException(Codes.Damaged, $"the record has '{drawn}' for this random number");
    }

    private static string DrawSecret(ScriptRun run, ScriptArray given)
    {
        var length = run.ToInt(run.CurrentSpan, given[0]);
        if (length is < ShortestSecret or > LongestSecret)
            throw new SprkException(
                Codes.BadValue,
                $"{Filters.RandomSecret} takes a length from {ShortestSecret} to {LongestSecret}"
            );
        var secret = run.Names.Draw(run.RandomCall("secret", () => NewSecret(length)) with { SecretLength = length });
        run.Follow(secret);
        return secret;
    }
}

namespace Sprk.Refresh;

/// <summary>
/// The words that stand for secrets in a kept copy. The copy is generated again from these, rather than having the secrets cut
/// out of it, so that no filter's result can give a secret away.
/// </summary>
internal static class StandIns
{
    /// <summary>What every stand-in starts with.</summary>
    public const string Mark = "sprksecret";

    /// <summary>A regular expression for a whole stand-in.</summary>
    public const string Pattern = Mark + @"[\p{L}\p{N}]*";

    public static string For(string name) => Mark + string.Concat(name.Where(char.IsLetterOrDigit));
}

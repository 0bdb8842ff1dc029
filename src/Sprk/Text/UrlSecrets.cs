using System.Text.RegularExpressions;

namespace Sprk.Text;

/// <summary>Finds the passwords and tokens of the URLs in a text.</summary>
internal static partial class UrlSecrets
{
    // Account names are shorter than this, and tokens are not.
    private const int ShortestToken = 20;

    public static bool AreIn(string text) => Hide(text) != text;

    /// <summary>The text with a mask for each, for people to read.</summary>
    public static string Hide(string text) => HasUrl(text) ? Url().Replace(text, url => HideInUrl(url.Value)) : text;

    /// <summary>A URL without them, which still works where git has another way to sign in.</summary>
    public static string Remove(string url)
    {
        if (!HasUrl(url))
            return url;
        var bare = SignIn().Replace(url, signIn => NameToKeep(signIn) is { Length: > 0 } name ? name + "@" : "");
        return Query().Replace(bare, query => WithoutSecrets(query.Value));
    }

    // Most texts have none, and then no regular expression is loaded.
    private static bool HasUrl(string text) => text.Contains("://", StringComparison.Ordinal);

    private static string HideInUrl(string url) =>
        SecretParameter().Replace(SignIn().Replace(url, HideSignIn), "${name}=" + Secrets.Mask);

    private static string HideSignIn(Match signIn)
    {
        if (NameToKeep(signIn) is not { } name)
            return Secrets.Mask + "@";
        return signIn.Groups["password"].Length > 0 ? $"{name}:{Secrets.Mask}@" : signIn.Value;
    }

    // Web services take a token in the place of the user's name. Elsewhere, as in ssh://git@host, the name is an account.
    private static string? NameToKeep(Match signIn)
    {
        var scheme = signIn.Groups["scheme"].Value.ToLowerInvariant().Split('+');
        var name = signIn.Groups["name"].Value;
        if (scheme.Contains("ssh"))
            return name;
        var isWeb = scheme[^1] is "http" or "https" or "ws" or "wss";
        return isWeb || name.Length >= ShortestToken ? null : name;
    }

    private static string WithoutSecrets(string query)
    {
        var kept = query[1..].Split('&').Where(parameter => !SecretParameter().IsMatch("?" + parameter)).ToList();
        return kept.Count == 0 ? "" : "?" + string.Join('&', kept);
    }

    [GeneratedRegex(@"(?<![a-zA-Z0-9+])[a-zA-Z0-9+]+://\S+")]
    private static partial Regex Url();

    // The second form is a password typed with a bare "/", "?" or "#". Digits alone in its place are a port.
    [GeneratedRegex(
        """
        (?<=(?<scheme>[a-zA-Z0-9+]+)://)
        (?: (?<name>[^\s/?\#:]*) (?::(?<password>[^\s/?\#]*))? @
          | (?<name>[^\s/?\#:@\[]*) : (?![0-9]*[/?\#]) (?<password>[^\s@]+) @ )
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SignIn();

    [GeneratedRegex(@"\?[^#]*")]
    private static partial Regex Query();

    // A quote or bracket that closes the URL is no part of the value.
    [GeneratedRegex(
        """
        (?<=[?&;\#])
        (?<name> [\w.-]* (?:token|secret|passw|credential|signature) [\w.-]*
               | (?:[\w.-]*(?:[_.-]|api|access|app|auth|private))? (?:key|sig|o?auth|authorization|pass|pwd?|jwt|pat) )
        = [^\s&\#]* [^\s&\#'"),:]
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SecretParameter();
}

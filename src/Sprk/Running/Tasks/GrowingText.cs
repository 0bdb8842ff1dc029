namespace Sprk.Running;

/// <summary>
/// A long text of a task's own state. Each queued step keeps the state that it saw, and so would keep every version of a text that
/// grows in a loop. These versions share the longest one, and each knows only its length.
/// </summary>
internal sealed class GrowingText
{
    private const int Shortest = 256;

    private readonly Versions versions;
    private readonly int length;

    private GrowingText(Versions versions, string longest)
    {
        this.versions = versions;
        versions.Longest = longest;
        length = longest.Length;
    }

    /// <summary>What to store for a name's new value, given what is stored for it now.</summary>
    public static object? Store(object? value, object? stored)
    {
        if (value is not string { Length: >= Shortest } text)
            return value;
        if (stored is GrowingText earlier && text.StartsWith(earlier.versions.Longest, StringComparison.Ordinal))
            return new GrowingText(earlier.versions, text);
        return new GrowingText(new(), text);
    }

    /// <summary>The value that a stored one stands for.</summary>
    public static object? Resolve(object? stored) => stored is GrowingText text ? text.versions.Longest[..text.length] : stored;

    private sealed class Versions
    {
        public string Longest { get; set; } = "";
    }
}

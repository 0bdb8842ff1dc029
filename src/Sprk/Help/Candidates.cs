using Sprk.Diagnostics;

namespace Sprk.Help;

/// <summary>The ways to finish a word, as lines of <c>candidate TAB description</c>.</summary>
/// <param name="word">The word so far.</param>
internal sealed class Candidates(string word)
{
    private readonly HashSet<string> seen = [];
    private readonly StringBuilder lines = new();

    // The length of the start of the word that is not being completed, such as "--word=".
    private int prefixLength;

    /// <summary>The part of the word that is being finished.</summary>
    public string Typed => word[prefixLength..];

    public bool IsWholeWord => prefixLength == 0;

    public bool IsEmpty => seen.Count == 0;

    /// <summary>
    /// Completes only what follows the next <paramref name="length"/> characters, such as the value in <c>--word=value</c>.
    /// What is added to the result is added to this list too.
    /// </summary>
    public Candidates After(int length)
    {
        var part = (Candidates)MemberwiseClone();
        part.prefixLength += length;
        return part;
    }

    public bool Fits(string value) => value.AsSpan().StartsWith(word.AsSpan(prefixLength));

    /// <summary>Adds a value, if it starts with what is typed and has no control characters.</summary>
    public void Add(string value, string description = "")
    {
        if (value.Length == 0 || !Fits(value))
            return;
        var candidate = string.Concat(word.AsSpan(0, prefixLength), value);
        foreach (var c in candidate)
        {
            if (ControlCharacters.Has(c))
                return;
        }

        if (!seen.Add(candidate))
            return;
        lines.Append(candidate).Append('\t');

        // The Sprkfile may be untrusted, so control characters become spaces before they reach the terminal.
        var wasSpace = false;
        foreach (var c in description.AsSpan().Trim())
        {
            var isSpace = c == ' ' || ControlCharacters.Has(c);
            if (!(isSpace && wasSpace))
                lines.Append(isSpace ? ' ' : c);
            wasSpace = isSpace;
        }

        lines.Append('\n');
    }

    public void Add(IEnumerable<string> values)
    {
        foreach (var value in values)
            Add(value);
    }

    public override string ToString() => lines.ToString();
}

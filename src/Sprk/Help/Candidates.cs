using Sprk.Text;

namespace Sprk.Help;

/// <summary>The ways to finish a word, as lines of <c>candidate TAB description</c>.</summary>
/// <param name="word">The word so far.</param>
internal sealed class Candidates(string word)
{
    private readonly HashSet<string> seen = [];
    private readonly StringBuilder lines = new();
    private int settled;

    /// <summary>The part of the word that is being finished.</summary>
    public string Typed => word[settled..];

    public bool IsWholeWord => settled == 0;

    public bool IsEmpty => seen.Count == 0;

    /// <summary>The same list, for the part after so many characters, such as the value in <c>--word=value</c>.</summary>
    public Candidates After(int length)
    {
        var part = (Candidates)MemberwiseClone();
        part.settled += length;
        return part;
    }

    public bool Fits(string value) => value.AsSpan().StartsWith(word.AsSpan(settled));

    /// <summary>Adds a value, if it fits what is typed and can stand on a line.</summary>
    public void Add(string value, string description = "")
    {
        if (value.Length == 0 || !Fits(value))
            return;
        var candidate = string.Concat(word.AsSpan(0, settled), value);
        foreach (var c in candidate)
        {
            if (ControlCharacters.Has(c))
                return;
        }

        if (!seen.Add(candidate))
            return;
        lines.Append(candidate).Append('\t');

        // The file may be a stranger's, so its text must not steer the terminal.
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

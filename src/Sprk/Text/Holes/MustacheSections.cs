namespace Sprk.Text;

/// <summary>
/// Follows the <c>{{#name}}</c> sections of a text as it is scanned. Handlebars has an <c>else</c> and a <c>this</c> too, so
/// inside a section those are left as text.
/// </summary>
/// <param name="text">The text.</param>
internal sealed class MustacheSections(string text)
{
    // For each open section, how many of sprk's own blocks are open inside it.
    private readonly List<int> open = [];
    private HashSet<string>? commentedOut;
    private int? lastClosing;

    // A tag with no closing tag after it starts no section, so an "else" after it is still a hole.
    private int LastClosing =>
        lastClosing ??= Math.Max(
            text.LastIndexOf("{{/", StringComparison.Ordinal),
            text.LastIndexOf("{{~/", StringComparison.Ordinal)
        );

    /// <summary>Notes braces that look foreign. False if they close a section whose start was read as a comment.</summary>
    public bool VisitTag(int at)
    {
        var tag = text.AsSpan(at + 2).TrimStart('~');
        if (tag is ['#' or '^', not '}', ..] && at < LastClosing)
            open.Add(0);
        else if (tag is ['/', ..] && open.Count > 0)
            open.RemoveAt(open.Count - 1);
        else if (tag is ['/', ..])
            return commentedOut?.Contains(ForeignBraces.TagName(tag)) != true;
        return true;
    }

    /// <summary>Notes a hole. False if it belongs to the section around it, and so is text.</summary>
    public bool VisitHole(string hole)
    {
        var code = hole.AsSpan().Trim();
        if (code is ['#', ..])
        {
            commentedOut ??= [];
            commentedOut.Add(ForeignBraces.TagName(code));
        }

        if (open.Count == 0)
            return true;
        var isItem = code is "this" or "." || code.StartsWith("this.") || code.StartsWith("../") || code is ['@', ..];
        var isElseOfSection = open[^1] == 0 && HoleScanner.StartsWithWord(code, "else");
        if (isItem || isElseOfSection)
            return false;
        if (Keywords.OpensBlock(code))
            open[^1]++;
        else if (code is "end" && open[^1] > 0)
            open[^1]--;
        return true;
    }
}

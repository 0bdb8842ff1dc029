using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The edits of text that steps and C# calls share. A place is where a fault in that value is shown.</summary>
internal static class TextEdits
{
    private const int MostIndent = 10_000;

    public static Anchor AnchorAt(Side side, string text, bool isLast, bool isRegex, SourceRange place)
    {
        if (text.Length == 0)
            throw new SprkException(Codes.MissingAnchor, "this anchor is empty", place);
        return new(side, text, Last: isLast, Pattern: isRegex ? Patterns.Parse(text, place) : null);
    }

    public static int? RequireIndent(int? spaces, SourceRange place) =>
        spaces switch
        {
            < 0 => throw new SprkException(Codes.BadValue, "an indent cannot be negative", place),
            > MostIndent => throw new SprkException(Codes.Limit, "that is more than 10,000 spaces", place),
            _ => spaces,
        };

    public static string RequireBlockId(string id, SourceRange place)
    {
        if (id.Length == 0 || id.Any(char.IsControl))
            throw new SprkException(Codes.BadValue, "a block's ID must be one line of text", place);
        return id;
    }

    /// <summary>Plans an addition, between the markers of a block if there is one.</summary>
    public static void PlanAddition(Planner planner, Target target, Addition addition, MarkedBlock? block, bool creates)
    {
        if (block is null)
            planner.Add(target, addition, creates);
        else
            planner.Edit(target, creates, $"block {block.Id}\n{addition.Text}", file => block.Set(file, addition));
    }

    /// <summary>Plans to append those lines of an addition that the file lacks.</summary>
    public static void PlanMerge(Planner planner, Target target, Addition addition) =>
        planner.Edit(target, creates: true, $"merge\n{addition.Text}", file => file.Merge(addition.Step, addition.Text));

    public static void PlanReplacement(Planner planner, Target target, string old, string fresh, bool isRegex, bool again, SourceRange place)
    {
        var oldText = LineEndings.ToLineFeeds(old);
        var newText = LineEndings.ToLineFeeds(fresh);
        if (oldText.Length == 0)
            throw new SprkException(Codes.MissingAnchor, "the text to replace is empty", place);
        bool Replace(EditedFile file) =>
            isRegex
                ? Replacement.OfPattern(file, Patterns.Parse(oldText, place), newText, again)
                : Replacement.OfText(file, oldText, newText, again);
        var where = $"replace {oldText}";
        planner.Edit(target, creates: false, $"{where}\n{newText}", Replace, isRegex ? null : new(where, newText, IsLines: false));
    }
}

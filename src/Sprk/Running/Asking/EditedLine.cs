using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>A line of text with a cursor. The cursor moves by whole characters as the user sees them, accents included.</summary>
internal sealed class EditedLine
{
    // Where the part starts that is in view.
    private int scroll;

    public string Text { get; private set; } = "";

    public int Cursor { get; private set; }

    public void Insert(string text)
    {
        Text = Text.Insert(Cursor, text);
        MoveTo(Cursor + text.Length);
    }

    public void Apply(KeyKind key)
    {
        switch (key)
        {
            case KeyKind.Left:
                MoveTo(Before(Cursor));
                break;
            case KeyKind.Right:
                MoveTo(After(Cursor));
                break;
            case KeyKind.WordLeft:
                MoveTo(WordStart());
                break;
            case KeyKind.WordRight:
                MoveTo(WordEnd());
                break;
            case KeyKind.Home:
                MoveTo(0);
                break;
            case KeyKind.End:
                MoveTo(Text.Length);
                break;
            case KeyKind.Backspace:
                Remove(Before(Cursor), Cursor);
                break;
            case KeyKind.Delete or KeyKind.EndOfInput:
                Remove(Cursor, After(Cursor));
                break;
            case KeyKind.DeleteWord:
                Remove(WordStart(), Cursor);
                break;
            case KeyKind.DeleteToStart:
                Remove(0, Cursor);
                break;
            case KeyKind.DeleteToEnd:
                Remove(Cursor, Text.Length);
                break;
        }
    }

    /// <summary>What fits in so many cells on each side of the cursor. An ellipsis stands for what is out of view.</summary>
    public (string Before, string After) View(int room)
    {
        if (Cells.Width(Text) <= room)
        {
            scroll = 0;
            return (Text[..Cursor], Text[Cursor..]);
        }

        // An ellipsis at each end, and a wide character under the cursor.
        const int Reserved = 4;
        var starts = StringInfo.ParseCombiningCharacters(Text);
        var wanted = Math.Min(scroll, Before(Cursor));
        scroll = Cursor;
        foreach (var start in starts.Where(start => start < Cursor && start >= wanted).Reverse())
        {
            if (Cells.Width(Text.AsSpan(start..Cursor)) > room - Reserved)
                break;
            scroll = start;
        }

        var before = (scroll > 0 ? "…" : "") + Text[scroll..Cursor];
        return (before, QuestionScreen.Clip(Text[Cursor..], room - Cells.Width(before)));
    }

    private void Remove(int start, int end)
    {
        Text = Text.Remove(start, end - start);
        MoveTo(start);
    }

    // An edit can join its neighbours into one character, and the cursor must not stay inside that.
    private void MoveTo(int place) => Cursor = place == 0 ? 0 : After(Before(place));

    private int Before(int place) => StringInfo.ParseCombiningCharacters(Text).LastOrDefault(start => start < place);

    private int After(int place) => place + StringInfo.GetNextTextElementLength(Text, place);

    private int WordStart() => Text.AsSpan(0, Cursor).TrimEnd(' ').LastIndexOf(' ') + 1;

    private int WordEnd()
    {
        var rest = Text.AsSpan(Cursor).TrimStart(' ');
        var space = rest.IndexOf(' ');
        return space < 0 ? Text.Length : Text.Length - rest.Length + space;
    }
}

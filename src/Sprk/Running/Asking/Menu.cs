using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>A menu or a checklist. Choices are known by their places in <paramref name="labels"/>.</summary>
internal sealed class Menu(QuestionScreen screen, List<string> labels)
{
    /// <summary>The place when no choice is pointed at. Enter then does nothing.</summary>
    public const int Nowhere = -1;

    private const int MostRows = 12;

    private readonly EditedLine search = new();
    private int current;
    private int top;

    /// <summary>Finds the choice that typed text means. Without it, the labels are searched.</summary>
    public Func<string, int>? Find { get; init; }

    // The question and the hint take a row each.
    private int Rows => Math.Min(labels.Count, Math.Clamp(QuestionScreen.Height - 2, 1, MostRows));

    public int ChooseOne(int start)
    {
        current = start;
        screen.HideTheCursor();
        while (true)
        {
            Draw(_ => "", current == Nowhere ? "choose with the arrows, then enter" : "arrows move, typing searches");
            var key = screen.ReadKey();
            if (key.Kind == KeyKind.Enter && current != Nowhere)
                return current;
            if (key.Kind is KeyKind.Text or KeyKind.Backspace or KeyKind.DeleteWord or KeyKind.DeleteToStart)
                Search(key, start);
            else
                Move(key.Kind);
        }
    }

    public SortedSet<int> ChooseMany(SortedSet<int> picked)
    {
        screen.HideTheCursor();
        while (true)
        {
            Draw(place => picked.Contains(place) ? "[X] " : "[ ] ", "space picks, enter goes on");
            var key = screen.ReadKey();
            if (key.Kind == KeyKind.Enter)
                return picked;
            if (key is not { Kind: KeyKind.Text, Text: " " })
                Move(key.Kind);
            else if (!picked.Remove(current))
                picked.Add(current);
        }
    }

    private void Search(Key key, int start)
    {
        if (key.Kind == KeyKind.Text)
            search.Insert(key.Text);
        else
            search.Apply(key.Kind);
        current = search.Text.Length == 0 ? start : (Find ?? FindLabel)(search.Text);
    }

    // A whole label wins over the start of one, so that "java" can be typed where "javascript" comes first.
    private int FindLabel(string typed)
    {
        Predicate<string>[] tests =
        [
            label => label == typed,
            label => label.Equals(typed, StringComparison.OrdinalIgnoreCase),
            label => label.StartsWith(typed, StringComparison.OrdinalIgnoreCase),
            label => label.Contains(typed, StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(labels.FindIndex).FirstOrDefault(place => place != Nowhere, Nowhere);
    }

    private void Move(KeyKind key)
    {
        var last = labels.Count - 1;
        int? target = key switch
        {
            KeyKind.Up => current <= 0 ? last : current - 1,
            KeyKind.Down => current == last ? 0 : current + 1,
            KeyKind.PageUp => Math.Max(current - Rows, 0),
            KeyKind.PageDown => Math.Min(current + Rows, last),
            KeyKind.Home => 0,
            KeyKind.End => last,
            KeyKind.EndOfInput => throw KeyReader.NoAnswer(),
            _ => null,
        };
        if (target is null)
            return;
        current = target.Value;
        search.Apply(KeyKind.DeleteToStart);
    }

    private void Draw(Func<int, string> boxOf, string hint)
    {
        var count = Rows;
        if (current != Nowhere)
            top = Math.Clamp(top, current - count + 1, current);
        top = Math.Clamp(top, 0, labels.Count - count);
        List<string> rows = [];
        foreach (var place in Enumerable.Range(top, count))
        {
            var label = labels[place].ReplaceLineEndings(" ").Replace('\t', ' ');
            var row = QuestionScreen.Clip((place == current ? "> " : "  ") + boxOf(place) + label, screen.Width);
            rows.Add(place == current ? screen.Paint(Tint.Cyan, row) : row);
        }

        var more = count < labels.Count ? $"{labels.Count - count} more; " : "";
        var matchesNothing = current == Nowhere && search.Text.Length > 0;
        var help = matchesNothing ? "no choice matches" : hint;
        rows.Add(screen.Paint(Tint.Dim, QuestionScreen.Clip($"({more}{help})", screen.Width)));
        screen.Draw(search.Text, "", rows);
    }
}

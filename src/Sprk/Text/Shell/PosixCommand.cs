namespace Sprk.Text;

/// <summary>A word of shell text as it is written, and its holes, without those of the commands inside it.</summary>
internal sealed record PosixWord(string Text, int Start, List<HoleSite> Holes)
{
    public int End => Start + Text.Length;

    public string Unquoted => Text.Replace("'", "").Replace("\"", "").Replace("\\", "");

    /// <summary>The variable that it sets, if it is an assignment.</summary>
    public string? AssignedName
    {
        get
        {
            var length = PosixGuards.NameLength(Text);
            var rest = Text.AsSpan(length);
            var assigns = rest is ['=', ..] or ['+', '=', ..] || (rest is ['[', ..] && rest.Contains('='));
            return length > 0 && assigns ? Text[..length] : null;
        }
    }

    /// <summary>The holes in the name that it would assign to, if their values were written there.</summary>
    public List<HoleSite> HolesInAssignedName
    {
        get
        {
            var name = (this with { Text = Text.Replace(HeldValue.Mark, '_') }).AssignedName ?? "";
            return Holes[..Text.AsSpan(0, name.Length).Count(HeldValue.Mark)];
        }
    }

    /// <summary>Lets a list give several words here, if the word is nothing but a hole.</summary>
    public void Spread()
    {
        if (Text is [HeldValue.Mark])
            Holes[0].Quoting = HoleQuoting.Words;
    }

    public void Require(HoleGuard guard, string where) => Holes.ForEach(hole => hole.Require(guard, where));
}

/// <summary>A simple command of shell text, without its redirections and the keywords before it.</summary>
/// <param name="pipedFrom">The command whose output it reads.</param>
internal sealed class PosixCommand(PosixCommand? pipedFrom)
{
    public PosixCommand? PipedFrom => pipedFrom;

    public List<PosixWord> Words { get; } = [];

    /// <summary>The holes of its here-documents and here-strings.</summary>
    public List<HoleSite> Input { get; } = [];

    /// <summary>Whether a <c>[[</c> is open, in which operators do not end the command.</summary>
    public bool IsInCondition { get; private set; }

    public void Add(PosixWord word)
    {
        // What follows "function NAME {" is a command of its own.
        if (word.Text == "{" && Words is [{ Text: "function" }, _])
            Words.Clear();
        var isKeyword = word.Text is "if" or "then" or "elif" or "else" or "while" or "until" or "do" or "!" or "{" or "time";
        if (Words.Count == 0 && isKeyword)
            return;
        if (Words.Count == 0 && word.Text == "[[")
            IsInCondition = true;
        else if (word.Text == "]]")
            IsInCondition = false;
        Words.Add(word);
    }
}

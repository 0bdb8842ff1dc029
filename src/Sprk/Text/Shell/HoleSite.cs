namespace Sprk.Text;

/// <summary>What surrounds a hole in shell text, which decides how a reference to its value is written.</summary>
internal enum HoleQuoting
{
    /// <summary>A word of its own, where a list gives a word for each item.</summary>
    Words,

    /// <summary>Outside quotes, where there must be exactly one word.</summary>
    Bare,
    DoubleQuoted,
    SingleQuoted,

    /// <summary>In <c>$'...'</c>.</summary>
    DollarQuoted,

    /// <summary>In a here-document or in arithmetic, where quotes would be text.</summary>
    Unquotable,
    Comment,

    /// <summary>Where no reference works, so that the checked value itself is written.</summary>
    Inline,

    /// <summary>Alone in PowerShell's <c>@(...)</c>, where a list gives the items.</summary>
    Items,

    /// <summary>An operand in PowerShell, where true and false must not be text.</summary>
    Operand,
}

/// <summary>What a value must be to stand in a place. Each allows less than the one before.</summary>
internal enum HoleGuard
{
    Any,
    PlainWord,
    Name,
    Number,
    Refused,
}

/// <summary>The place of one hole in shell text.</summary>
internal sealed class HoleSite
{
    // A hole that no reader gave a quoting is in a place that none of them understood.
    public HoleQuoting? Quoting { get; set; }

    public HoleGuard Guard { get; private set; }

    /// <summary>
    /// Whether it is in the name before the <c>=</c> of an assignment, which a shell finds before it expands anything.
    /// </summary>
    public bool IsInAssignedName { get; set; }

    /// <summary>Why it is guarded, as in "in arithmetic".</summary>
    public string Where { get; private set; } = "where sprk cannot tell how it is quoted";

    public void Require(HoleGuard guard, string where)
    {
        if (guard <= Guard)
            return;
        Guard = guard;
        Where = where;
    }
}

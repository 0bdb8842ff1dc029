namespace Sprk.Text;

/// <summary>
/// A hole of the form <c>name.member | filter | filter</c>. Most holes are, and loading Scriban costs more than the rest of a
/// short run.
/// </summary>
internal sealed class PlainHole(NameUse use, (string Name, Func<object?, object?> Apply)[] filters)
{
    public NameUse Use { get; } = use;

    public bool HasFilters => filters.Length > 0;

    public static PlainHole? Read(Piece hole)
    {
        var code = hole.Text;
        var at = PastSpaces(code, 0);
        if (NameAt(code, at) is not { } name || Keywords.Has(name))
            return null;
        var use = new NameUse(name, hole.Place.Slice(at, name.Length));
        at += name.Length;
        if (at < code.Length && code[at] == '.' && NameAt(code, at + 1) is { } member)
        {
            use = new(name, use.Place, member, hole.Place.Slice(at + 1, member.Length));
            at += 1 + member.Length;
        }

        List<(string, Func<object?, object?>)>? filters = null;
        at = PastSpaces(code, at);
        while (at < code.Length)
        {
            if (code[at] != '|')
                return null;
            at = PastSpaces(code, at + 1);
            if (NameAt(code, at) is not { } filterName || Filters.Find(filterName) is not { } filter)
                return null;
            filters ??= [];
            filters.Add((filterName, filter));
            at = PastSpaces(code, at + filterName.Length);
        }

        return new(use, filters is null ? [] : [.. filters]);
    }

    public ValueKind KindOf(Func<NameUse, ValueKind> ofName)
    {
        var kind = ofName(Use);
        foreach (var filter in filters)
            kind = Filters.KindAfter(filter.Name, kind);
        return kind;
    }

    /// <summary>False when Scriban must decide: the name may be one of its own, or the member a list's <c>size</c>.</summary>
    public bool TryEvaluate(Names names, out object? value)
    {
        if (!names.TryGet(Use.Name, out value))
            return false;
        var isGroup = value is Group;
        var namesMember = Use.Member is not null;
        if (isGroup != namesMember)
            return false;
        if (value is Group group)
            value = group.Get(Use.Member!, Use.MemberPlace);
        var input = value;
        foreach (var filter in filters)
        {
            var result = filter.Apply(value);
            names.NoteFiltered(filter.Name, value, result);
            value = result;
        }

        if (HasFilters)
            names.Secrets?.HideResult(input, value);
        return true;
    }

    private static int PastSpaces(string code, int at) => code.Length - code.AsSpan(at).TrimStart(' ').Length;

    private static bool IsInName(char c, bool isFirst) => char.IsLetter(c) || c == '_' || (!isFirst && char.IsAsciiDigit(c));

    private static string? NameAt(string code, int start)
    {
        var end = start;
        while (end < code.Length && IsInName(code[end], isFirst: end == start))
            end++;
        return end > start ? code[start..end] : null;
    }
}

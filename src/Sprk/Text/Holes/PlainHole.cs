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
        var at = code.Length - code.AsSpan().TrimStart(' ').Length;
        if (NameAt(code, at) is not { } name || Keywords.Has(name))
            return null;
        var place = hole.Place.Slice(at, name.Length);
        at += name.Length;
        var member = at < code.Length && code[at] == '.' ? NameAt(code, at + 1) : null;
        var use = member is null ? new NameUse(name, place) : new(name, place, member, hole.Place.Slice(at + 1, member.Length));
        List<(string, Func<object?, object?>)>? filters = null;
        for (var rest = code.AsSpan(at + (member is null ? 0 : member.Length + 1)).TrimStart(' '); !rest.IsEmpty;)
        {
            if (
                rest[0] != '|'
                || NameAt(code, code.Length - rest[1..].TrimStart(' ').Length) is not { } word
                || Filters.Find(word) is not { } filter
            )
                return null;
            (filters ??= []).Add((word, filter));
            rest = rest[1..].TrimStart(' ')[word.Length..].TrimStart(' ');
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
        if (!names.TryGet(Use.Name, out value) || value is Group != Use.Member is not null)
            return false;
        if (value is Group group)
            value = group.Get(Use.Member!, Use.MemberPlace);
        var input = value;
        foreach (var filter in filters)
            value = filter.Apply(value);
        if (HasFilters)
            names.Secrets?.Follow(input, value);
        return true;
    }

    private static string? NameAt(string code, int start)
    {
        var end = start;
        while (end < code.Length && (char.IsLetter(code[end]) || code[end] == '_' || (end > start && char.IsAsciiDigit(code[end]))))
            end++;
        return end > start ? code[start..end] : null;
    }
}

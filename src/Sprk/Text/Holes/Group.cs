using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>A name with members, such as <c>options</c>.</summary>
/// <param name="name">What holes call it.</param>
/// <param name="members">All its members.</param>
/// <param name="has">Whether a member may be read.</param>
/// <param name="read">The value of a member.</param>
internal sealed class Group(string name, Func<IEnumerable<string>> members, Func<string, bool> has, Func<string, object?> read)
{
    public IEnumerable<string> Members => members();

    public bool Has(string member) => has(member);

    public object? Get(string member, SourceRange place)
    {
        if (!has(member))
            throw new SprkException(Unknown(member, place));
        return read(member);
    }

    public Fault Unknown(string member, SourceRange place) =>
        new(Codes.UnknownName, $"'{name}' has no '{member}'", place, Suggestion.ForName(member, Members, place));

    public Fault NotAValue(SourceRange place) =>
        new(
            Codes.TypeMismatch,
            $"'{name}' is not a value by itself",
            place,
            $"name one of its members, as in {name}.{Members.FirstOrDefault() ?? "NAME"}"
        );
}

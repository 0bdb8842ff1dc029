using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>One reading of a name in a hole.</summary>
/// <param name="Name">The name.</param>
/// <param name="Place">Where it stands.</param>
/// <param name="Member">What follows its dot, if anything.</param>
/// <param name="MemberPlace">Where that stands.</param>
/// <param name="Role">What is done with the value.</param>
/// <param name="Given">For a call with one argument that is written as a string: that string.</param>
internal sealed record NameUse(
    string Name,
    SourceRange Place,
    string? Member = null,
    SourceRange MemberPlace = default,
    NameRole Role = NameRole.Value,
    string? Given = null
);

internal enum NameRole
{
    Value,
    Filter,
    Loop,

    /// <summary>A member or item is taken that only a run can name, as in <c>env[name]</c>.</summary>
    Indexed,

    /// <summary>The text gives the name a value itself, as a loop does.</summary>
    Own,
}

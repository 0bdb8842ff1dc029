using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>An argument as the page shows it.</summary>
/// <param name="Label">As written, such as <c>OUT-DIR</c>.</param>
/// <param name="Place">Where it is written.</param>
/// <param name="IsOptional">Whether it is in brackets.</param>
/// <param name="IsPaired">Whether it shares brackets with the argument before it, so that both must be given together.</param>
internal sealed record Argument(string Label, SourceRange Place, bool IsOptional, bool IsPaired)
{
    /// <summary>Its name in holes, such as <c>out_dir</c>.</summary>
    public string Name { get; } = NameOf(Label);

    public bool IsList { get; init; }

    /// <summary>Whether its value can follow the option's word after a colon, as in <c>release:patch</c>.</summary>
    public bool IsJoined { get; init; }

    public static string NameOf(string label)
    {
        var name = label.Trim('<', '>').ToLowerInvariant().ToCharArray();
        for (var i = 0; i < name.Length; i++)
        {
            if (!char.IsLetterOrDigit(name[i]))
                name[i] = '_';
        }

        return new(name);
    }
}

using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>An argument as the page shows it.</summary>
/// <param name="Label">As written, such as <c>OUT-DIR</c>.</param>
/// <param name="Place">Where it is written.</param>
/// <param name="IsOptional">Whether it is in brackets.</param>
/// <param name="IsPaired">Whether it shares its brackets with the one before, and so comes whenever that does.</param>
internal sealed record Argument(string Label, SourceRange Place, bool IsOptional, bool IsPaired)
{
    /// <summary>As holes read it, such as <c>out_dir</c>.</summary>
    public string Name { get; } = NameOf(Label);

    public bool IsList { get; init; }

    public static string NameOf(string label)
    {
        var name = label.Trim('<', '>').ToLowerInvariant().ToCharArray();
        for (var i = 0; i < name.Length; i++)
            name[i] = char.IsLetterOrDigit(name[i]) ? name[i] : '_';
        return new(name);
    }
}

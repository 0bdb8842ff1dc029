using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Hosting;

internal enum VariableKind
{
    /// <summary>A text or a number.</summary>
    Text,
    Boolean,

    /// <summary>Any JSON value.</summary>
    Data,

    /// <summary>A list of choices.</summary>
    Many,
}

/// <summary>A question of a cookiecutter or copier template.</summary>
internal sealed record TemplateVariable(string Name, VariableKind Kind = VariableKind.Text)
{
    public string Help { get; init; } = "";

    /// <summary>The default as it is written, which may be Jinja.</summary>
    public object? Default { get; init; }

    public List<object?> Choices { get; init; } = [];

    public bool IsSecret { get; init; }

    /// <summary>What <c>--answer</c> and the record call it.</summary>
    public string Key => Argument.NameOf(Name);

    public static bool HasJinja(string text) => text.Contains("{{") || text.Contains("{%") || text.Contains("{#");

    /// <summary>A value as the record keeps it, and as <c>--answer</c> would give it.</summary>
    public string TextOf(object? value) => Kind == VariableKind.Data ? JsonText.Of(value) : PlainData.TextOf(value);
}

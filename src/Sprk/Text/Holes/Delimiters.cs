namespace Sprk.Text;

/// <summary>What marks holes in a text and, in a tool's own text, content variables.</summary>
internal sealed record Delimiters(string Open, string Close, VariableDelimiters? Variables)
{
    public static readonly Delimiters Default = new("{{", "}}", VariableDelimiters.Default);
}

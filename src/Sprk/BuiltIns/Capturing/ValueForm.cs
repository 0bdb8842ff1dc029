using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>One way to write a value, and the code of the hole that writes it so.</summary>
/// <param name="Value">The value.</param>
/// <param name="Style">The filters that make it, outermost first and with spaces between; empty for the value as given.</param>
/// <param name="Text">What they make.</param>
internal sealed record ValueForm(CapturedValue Value, string Style, string Text)
{
    public const string Pascal = "pascal_case";
    public const string Camel = "camel_case";
    public const string Snake = "snake_case";
    public const string Kebab = "kebab_case";
    public const string Constant = "constant_case";
    public const string Title = "title_case";
    public const string UpperKebab = "upper_case kebab_case";
    public const string LowerWords = "lower_case title_case";
    public const string UpperWords = "upper_case title_case";

    private const string AsGiven = "";

    private static string[] IdentifierStyles => [Pascal, Snake, Kebab, Constant, Camel];

    private static string[] OtherStyles =>
        [Title, "lower_case pascal_case", "upper_case pascal_case", UpperKebab, LowerWords, UpperWords, "lower_case", "upper_case"];

    /// <summary>A call and not a pipe, since Windows cannot store a <c>|</c> in a file's name.</summary>
    public string Code =>
        Style.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var outer, var inner] => $"{outer} ({inner} {Value.Name})",
            [var filter] => $"{filter} {Value.Name}",
            _ => Value.Name,
        };

    /// <summary>All forms of a value. Of those with one text, the earlier is taken where nothing else decides.</summary>
    /// <param name="value">The value.</param>
    /// <param name="namesProject">
    /// Whether it is the project's name, which must stay an identifier however it is typed. Other values, such as an author,
    /// should come out as they are typed.
    /// </param>
    public static List<ValueForm> Of(CapturedValue value, bool namesProject)
    {
        // The words of 1.2.3 would otherwise be found in 123.
        if (!value.Text.Any(char.IsLetter))
            return [new(value, AsGiven, value.Text)];
        List<string> styles = [.. IdentifierStyles, .. OtherStyles];
        styles.Insert(namesProject ? IdentifierStyles.Length : 0, AsGiven);
        return styles.ConvertAll(style => new ValueForm(value, style, Apply(style, value.Text)));
    }

    private static string Apply(string style, string text)
    {
        var filters = style.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        for (var i = filters.Length - 1; i >= 0; i--)
            text = Values.Text(Filters.Find(filters[i])!(text));
        return text;
    }
}

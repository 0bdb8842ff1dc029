using Humanizer;

namespace Sprk.Text;

/// <summary>The filters that sprk adds to Scriban's.</summary>
internal static class Filters
{
    public const string FileExists = "file_exists";

    public static string[] All =>
    [
        "pascal_case", "camel_case", "snake_case", "kebab_case", "constant_case", "title_case", "upper_case", "lower_case",
        "pluralize", "singularize", "escape_html", "to_json", "shell_quote", FileExists,
    ];

    public static Func<object?, object?>? Find(string name) => name switch
    {
        "pascal_case" => value => Map(value, text => Casing.Join(text, "", Casing.Capital)),
        "camel_case" => value => Map(value, Casing.Camel),
        "snake_case" => value => Map(value, text => Casing.Join(text, "_", Casing.Lower)),
        "kebab_case" => value => Map(value, text => Casing.Join(text, "-", Casing.Lower)),
        "constant_case" => value => Map(value, text => Casing.Join(text, "_", Casing.Upper)),
        "title_case" => value => Map(value, text => Casing.Join(text, " ", Casing.Capital)),
        "upper_case" => value => Map(value, Casing.Upper),
        "lower_case" => value => Map(value, Casing.Lower),
        "pluralize" => value => Map(value, text => Casing.ChangeLastWord(text, word => word.Pluralize(inputIsKnownToBeSingular: false))),
        "singularize" => value => Map(value, text => Casing.ChangeLastWord(text, word => word.Singularize(inputIsKnownToBePlural: false))),
        "escape_html" => value => Map(value, EscapeHtml),
        "to_json" => JsonText.Of,
        "shell_quote" => value => value is null ? "''" : ShellWords.Join(Values.Words(value)),
        _ => null,
    };

    public static Fault Unknown(string name, IEnumerable<string> known, Place place) =>
        new(Codes.UnknownFilter, $"there is no filter '{name}'", place, Suggestion.For(name, known));

    private static object? Map(object? value, Func<string, string> change) =>
        value is null ? null : Values.AsList(value) is { } items ? Values.List(items.Select(item => Map(item, change))) : change(Values.Text(value));

    // WebUtility would also turn accented letters into numbers.
    private static string EscapeHtml(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");
}

using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>The filters that sprk adds to Scriban's.</summary>
internal static class Filters
{
    public const string FileExists = "file_exists";
    public const string FileContains = "file_contains";
    public const string AbsolutePath = "absolute_path";
    public const string Which = "which";
    public const string Glob = "glob";
    public const string RandomSecret = "random_secret";

    public static string[] All =>
        [
            "pascal_case",
            "camel_case",
            "snake_case",
            "kebab_case",
            "constant_case",
            "title_case",
            "upper_case",
            "lower_case",
            "pluralize",
            "singularize",
            "escape_html",
            "escape_pointer",
            "to_json",
            "shell_quote",
            FileExists,
            FileContains,
            AbsolutePath,
            Which,
            Glob,
            RandomSecret,
        ];

    public static Func<object?, object?>? Find(string name) =>
        name switch
        {
            "pascal_case" => value => Map(value, text => Casing.Join(text, "", Casing.Capital)),
            "camel_case" => value => Map(value, Casing.Camel),
            "snake_case" => value => Map(value, text => Casing.Join(text, "_", Casing.Lower)),
            "kebab_case" => value => Map(value, text => Casing.Join(text, "-", Casing.Lower)),
            "constant_case" => value => Map(value, text => Casing.Join(text, "_", Casing.Upper)),
            "title_case" => value => Map(value, Casing.Title),
            "upper_case" => value => Map(value, Casing.Upper),
            "lower_case" => value => Map(value, Casing.Lower),
            "pluralize" => value => Map(value, text => Casing.ChangeLastWord(text, Nouns.Plural)),
            "singularize" => value => Map(value, text => Casing.ChangeLastWord(text, Nouns.Singular)),
            "escape_html" => value => Map(value, EscapeHtml),
            "escape_pointer" => value => Map(value, JsonPointer.Escape),
            "to_json" => JsonText.Compact,
            "shell_quote" => value => value is null ? "''" : ShellWords.Join(Values.Words(value)),
            _ => null,
        };

    public static ValueKind KindAfter(string name, ValueKind input) =>
        name switch
        {
            FileExists or FileContains => ValueKind.Boolean,
            Glob => ValueKind.List,
            "to_json" or "shell_quote" or AbsolutePath or Which or RandomSecret => ValueKind.Text,
            _ when input == ValueKind.Unknown || Find(name) is null => ValueKind.Unknown,
            _ => input == ValueKind.List ? input : ValueKind.Text,
        };

    public static Fault Unknown(string name, SourceRange place) =>
        new(Codes.UnknownFilter, $"there is no filter '{name}'", place, HintFor(name));

    private static string? HintFor(string name)
    {
        var functions = ScriptLibrary.Sets.SelectMany(set => ScriptLibrary.MembersOf(set).Select(member => $"{set}.{member}"));
        if (name.Contains('.'))
            return Suggestion.For(name, functions);
        var hint = ForeignWords.HintFor(name) ?? Suggestion.For(name, All);
        if (hint is not null)
            return hint;
        var fullName = functions.FirstOrDefault(function => function.EndsWith("." + name, StringComparison.Ordinal));
        return fullName is null ? null : $"did you mean '{fullName}'?";
    }

    // Changes a text, or each text in a list.
    private static object? Map(object? value, Func<string, string> change)
    {
        if (value is null)
            return null;
        if (Values.AsList(value) is { } items)
            return Values.List(items.Select(item => Map(item, change)));
        return change(Values.Text(value));
    }

    // WebUtility would also turn accented letters into numbers.
    private static string EscapeHtml(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");
}

namespace Sprk.Text;

/// <summary>What to write for the words that people bring from Jinja, Liquid and Handlebars.</summary>
internal static class ForeignWords
{
    public static string? HintFor(string word) => ReplacementFor(word) is { } replacement ? $"write '{replacement}'" : null;

    private static string? ReplacementFor(string word) =>
        word switch
        {
            "and" => "&&",
            "or" => "||",
            "not" => "!",
            "in" => "LIST | array.contains ITEM",
            "elif" or "elsif" or "elseif" => "else if",
            "endif" or "endfor" => "end",
            "True" or "False" => word.ToLowerInvariant(),
            "None" or "none" or "nil" => "null",
            "length" or "len" or "count" => "array.size",
            "trim" => "string.strip",
            "tojson" or "json" or "jsonify" => "to_json",
            "slugify" or "dashCase" => "kebab_case",
            _ => null,
        };
}

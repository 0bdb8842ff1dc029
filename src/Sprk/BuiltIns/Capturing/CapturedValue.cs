using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary>A text of the source that becomes an argument of the tool.</summary>
internal sealed record CapturedValue(string Name, string Text)
{
    /// <summary>Reads the <c>NAME=VALUE</c> words. With none, the value is the name of the source.</summary>
    public static List<CapturedValue> Parse(List<string> words, string source)
    {
        List<CapturedValue> values = [];
        foreach (var word in words.Count > 0 ? words : [$"name={Path.GetFileName(source)}"])
        {
            var value = Parse(word);
            if (values.Exists(other => other.Name == value.Name))
                throw new SprkException(Codes.Usage, $"the name '{value.Name}' is given twice");
            if (values.Find(other => other.Text == value.Text) is { } twin)
            {
                var message = $"'{twin.Name}' and '{value.Name}' are both '{value.Text}', so they cannot be told apart";
                throw new SprkException(Codes.Usage, message, hint: "leave one of them out");
            }

            values.Add(value);
        }

        var first = values[0];
        if (first.Text is "." or ".." || first.Text.AsSpan().ContainsAny('/', '\\'))
        {
            var message = $"the first value names the new folder, and '{first.Text}' is no folder name";
            throw new SprkException(Codes.Usage, message, hint: "put the project's name first");
        }

        return values;
    }

    private static CapturedValue Parse(string word)
    {
        if (word.Split('=', 2) is not [var label, var text])
            throw new SprkException(Codes.Usage, $"'{word}' is not NAME=VALUE", hint: $"write name={word}, for example");
        var isPlainName = label.Length > 0 && char.IsAsciiLetter(label[0]) && label.All(IsNameCharacter);
        if (!isPlainName)
            throw new SprkException(Codes.Usage, $"'{label}' cannot be a name", hint: "use a to z, and then also digits and '_'");
        var name = Keywords.RequireValidName(Argument.NameOf(label), default);
        if (!text.Any(char.IsLetterOrDigit) || text.Any(char.IsControl))
            throw new SprkException(Codes.Usage, $"the value of '{name}' must be one line with a letter or digit in it");
        return new(name, text);
    }

    private static bool IsNameCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '-';
}

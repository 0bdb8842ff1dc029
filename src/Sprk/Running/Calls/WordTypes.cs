using System.Numerics;
using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Knows how a word becomes a value of each C# type. Words are read the same way in every culture.</summary>
internal static class WordTypes
{
    private static readonly Dictionary<Type, WordType> Known = new()
    {
        [typeof(string)] = new(ArgumentType.Text, "text", text => text),
        [typeof(bool)] = new(ArgumentType.Boolean, "yes or no", text => RuleCheck.ParseBoolean(text)),
        [typeof(FileInfo)] = new(ArgumentType.File, "a file", text => text.Length > 0 ? new FileInfo(text) : null),
        [typeof(DirectoryInfo)] = new(ArgumentType.Folder, "a folder", text => text.Length > 0 ? new DirectoryInfo(text) : null),
        [typeof(byte)] = Whole<byte>(),
        [typeof(sbyte)] = Whole<sbyte>(),
        [typeof(short)] = Whole<short>(),
        [typeof(ushort)] = Whole<ushort>(),
        [typeof(int)] = Whole<int>(),
        [typeof(uint)] = Whole<uint>(),
        [typeof(long)] = Whole<long>(),

        // Holes have no number so large, so they get this one as text.
        [typeof(ulong)] = Whole<ulong>() with { Rule = ArgumentType.Text },
        [typeof(float)] = Fraction<float>(),
        [typeof(double)] = Fraction<double>(),
        [typeof(decimal)] = Fraction<decimal>(),
        [typeof(char)] = Parsable<char>("one character"),
        [typeof(Guid)] = Parsable<Guid>("a GUID"),
        [typeof(TimeOnly)] = Parsable<TimeOnly>("a time such as 14:30"),
        [typeof(TimeSpan)] = Parsable<TimeSpan>("a length of time such as 0:01:30"),
        [typeof(DateOnly)] = YearFirst(Parsable<DateOnly>("a date such as 2026-01-31")),
        [typeof(DateTime)] = YearFirst(new(ArgumentType.Text, "a time such as 2026-01-31T14:30", text => ReadTime(text))),
        [typeof(DateTimeOffset)] = YearFirst(Parsable<DateTimeOffset>("a time such as 2026-01-31T14:30+01:00")),
        [typeof(Version)] = new(ArgumentType.Text, "a version such as 1.2.3", text => Version.TryParse(text, out var read) ? read : null),
        [typeof(Uri)] = new(ArgumentType.Text, "a URL", ReadUrl),
    };

    /// <summary>Returns null for a type that no word can become.</summary>
    public static WordType? Of(Type type)
    {
        if (Known.TryGetValue(type, out var known))
            return known;
        if (type.IsEnum)
            return OfEnum(type);
        return Parsers.Of(type) is { } parse ? new(ArgumentType.Text, $"a valid {type.Name}", parse) : null;
    }

    /// <summary>The word that a value would be typed as.</summary>
    public static string WordOf(object value) =>
        value switch
        {
            Enum member => WordOfMember(member.ToString()),
            DateOnly or TimeOnly or DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            _ => Values.Text(value),
        };

    private static string WordOfMember(string name) => Casing.Join(name, "-", Casing.Lower);

    private static WordType OfEnum(Type type)
    {
        Dictionary<string, object> members = [];

        // No name in a Sprkfile has a space, so a @choices line cannot add to this set.
        var choices = new ChoiceSet($"enum {type.Name}");
        foreach (var name in Enum.GetNames(type))
        {
            var word = WordOfMember(name);
            if (!members.TryAdd(word, Enum.Parse(type, name)))
                throw new SprkException(Codes.TypeMismatch, $"two members of {type.Name} would both be typed as '{word}'");
            choices.Add(word);
        }

        return new(ArgumentType.Text, $"one of {string.Join(", ", choices)}", members.GetValueOrDefault) { Choices = choices };
    }

    private static WordType Whole<T>()
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        new(
            ArgumentType.Number,
            string.Create(CultureInfo.InvariantCulture, $"a whole number from {T.MinValue} to {T.MaxValue}"),
            text => T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null
        );

    // The framework's default would read "1,5" as fifteen.
    private static WordType Fraction<T>()
        where T : struct, INumber<T> =>
        new(
            ArgumentType.Text,
            "a number such as 1.5",
            text => T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number) ? number : null
        );

    private static WordType Parsable<T>(string expected)
        where T : struct, IParsable<T> =>
        new(ArgumentType.Text, expected, text => T.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : null);

    // People disagree on whether 01/02/2026 is in January.
    private static WordType YearFirst(WordType anyOrder) =>
        anyOrder with { Parse = text => text is [_, _, _, _, '-', ..] ? anyOrder.Parse(text) : null };

    // The framework's default would move a time with a zone into that of the machine.
    private static DateTime? ReadTime(string text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time) ? time : null;

    // Outside Windows the framework takes any full path for a URL.
    private static Uri? ReadUrl(string text) => !text.StartsWith('/') && Uri.TryCreate(text, UriKind.Absolute, out var url) ? url : null;
}

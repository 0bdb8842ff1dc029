using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Text;

namespace Sprk.Arguments;

/// <summary>Rules with their holes filled, ready to try on a text.</summary>
/// <param name="Rules">The rules.</param>
/// <param name="Choices">The choices, if the value must be one.</param>
/// <param name="Folder">Where the user stood.</param>
internal sealed record RuleCheck(Rules Rules, IReadOnlyList<string>? Choices, string Folder)
{
    /// <summary>Works out the words of a default that may have holes.</summary>
    public Func<List<string>>? Default { get; init; }

    /// <summary>The choices that rules name or list; null when they have none, or a hole gives them.</summary>
    public static IReadOnlyList<string>? ChoicesOf(Rules rules, Tool tool)
    {
        if (rules.Choices is { } own)
            return [.. tool.Choices.TryGetValue(own.Name, out var added) ? new(own.Name, own, added) : own];
        if (rules.Step?[RuleSwitches.In] is not { Literal: { } text } word)
            return null;
        if (text.Contains(','))
            return SplitChoices(text);
        return tool.Choices.TryGetValue(text, out var set)
            ? [.. set]
            : throw new SprkException(
                Codes.UnknownName,
                $"no @choices declares the set '{text}'",
                word.Place,
                Suggestion.For(text, tool.Choices.Keys) ?? $"for a single choice, write '{text},'"
            );
    }

    public static string[] SplitChoices(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static bool? ParseBoolean(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "y" or "on" or "1" => true,
            "false" or "no" or "n" or "off" or "0" => false,
            _ => null,
        };

    /// <summary>
    /// Returns null and the value, or else a sentence about what is wrong, which starts with <paramref name="label"/>.
    /// </summary>
    public string? Try(string label, string text, out object? value)
    {
        List<object?> items = [];
        value = null;
        foreach (var part in Rules.Many ? SplitChoices(text).Distinct() : [text])
        {
            if (Expected(part, out var item) is { } expected)
            {
                var plain = $"{label} must be {expected}{(Rules.Secret ? "" : $", not '{part}'")}";
                if (Rules.Error is null)
                    return plain;
                return Choices is null ? $"{label}: {Rules.Error}" : $"{label}: {Rules.Error} ({string.Join(", ", Choices)})";
            }

            items.Add(item);
        }

        value = Rules.Many ? Values.List(items) : items[0];
        return null;
    }

    private string? Expected(string text, out object? value)
    {
        value = text;
        if (Choices is not null && !Choices.Contains(text))
            return $"one of {string.Join(", ", Choices)}";
        if (Rules.Match is { } pattern && !MatchesWhole(pattern, text))
            return $"a match for {pattern}";
        if (ExpectedByType(text, out value) is { } expected)
            return expected;
        return Rules.WordType is { } wordType && wordType.Parse(Values.Text(value)) is null ? wordType.Expected : null;
    }

    private string? ExpectedByType(string text, out object? value)
    {
        value = text;
        switch (Rules.Type)
        {
            case ArgumentType.Number:
                value = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
                    ? Values.Number(number)
                    : null;
                return value is null ? "a whole number" : null;
            case ArgumentType.Boolean:
                value = ParseBoolean(text);
                return value is null ? "yes or no" : null;
            case ArgumentType.File or ArgumentType.Folder:
                var path = text.Length == 0 || text.Contains('\0') ? null : Paths.Full(Folder, text);
                value = path;
                if (Rules.Type == ArgumentType.File)
                    return File.Exists(path) ? null : "a file that exists";
                return Directory.Exists(path) ? null : "a folder that exists";
            default:
                return null;
        }
    }

    private bool MatchesWhole(string pattern, string text)
    {
        var place = Rules.Step?[RuleSwitches.Match]?.Place ?? default;
        try
        {
            return Patterns.ParseWhole(pattern, place).IsMatch(text);
        }
        catch (TimeoutException slow)
        {
            throw SprkException.From(slow, place);
        }
    }
}

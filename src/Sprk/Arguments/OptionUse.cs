using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Arguments;

/// <summary>One use of an option or process in a run.</summary>
internal sealed class OptionUse(Process process, BuiltIn? builtIn = null)
{
    public Process Process { get; } = process;

    public Option Option => (Option)Process;

    public BuiltIn? BuiltIn { get; } = builtIn;

    /// <summary>The author's line that was typed for a built-in.</summary>
    public Option? PageLine { get; init; }

    /// <summary>The flag as it was typed.</summary>
    public string Flag { get; init; } = process.Key ?? "";

    public List<string> Words { get; init; } = [];

    /// <summary>The checked value of each argument that has been worked out, by name.</summary>
    public Dictionary<string, object?> Values { get; } = [];

    /// <summary>The uses that run before it because it needs them.</summary>
    public List<OptionUse> Needed { get; } = [];

    /// <summary>Whether a need added it, so that its words are an author's and not the user's.</summary>
    public SourceRange? AddedAt { get; init; }

    public List<Argument> Arguments => Process is Option option ? option.Head.Arguments : [];

    /// <summary>Its arguments as words, with defaults and answers.</summary>
    public List<string> Args
    {
        get
        {
            List<string> words = [];
            foreach (var argument in Arguments)
                Text.Values.Words(Values.GetValueOrDefault(argument.Name)).ForEach(words.Add);
            return words;
        }
    }

    public bool IsFull => Words.Count >= Arguments.Count && !Arguments.Exists(argument => argument.IsList);

    /// <summary>The words of each argument, when a record has them already dealt.</summary>
    public List<string>[]? AssignedWords { get; init; }

    /// <summary>Deals the words out to the arguments: required ones first, then the others from the left.</summary>
    public List<string>[] AssignWords()
    {
        if (AssignedWords is not null)
            return AssignedWords;
        var dealt = new List<string>[Arguments.Count];
        var spare = Words.Count - Arguments.FindAll(argument => !argument.IsOptional).Count;
        for (var (i, at) = (0, 0); i < dealt.Length; at += dealt[i++].Count)
        {
            var extra = Math.Clamp(
                spare,
                0,
                Arguments[i].IsList ? int.MaxValue
                    : Arguments[i].IsOptional ? 1
                    : 0
            );
            dealt[i] = Words.GetRange(at, Math.Min(extra + (Arguments[i].IsOptional ? 0 : 1), Words.Count - at));
            spare -= extra;
        }

        return dealt;
    }

    /// <summary>Says what is missing or left over, or returns null.</summary>
    public string? ArityError()
    {
        if (Words.Count + Arguments.Count == 0)
            return null;
        var dealt = AssignWords();
        if (Words.Count > dealt.Sum(words => words.Count))
        {
            var taken =
                dealt.Length == 0 ? "no argument"
                : dealt.Length == 1 ? "one argument"
                : $"{dealt.Length} arguments";
            var word = Arguments.Exists(argument => Option.RulesOf(argument).Secret) ? "a word" : $"'{Words[dealt.Length]}'";
            return $"{Flag} takes {taken}, so {word} is surplus";
        }

        for (var i = 0; i < dealt.Length; i++)
        {
            var isDue = !Arguments[i].IsOptional || (Arguments[i].IsPaired && i > 0 && dealt[i - 1].Count > 0);
            if (isDue && dealt[i].Count == 0 && !Option.RulesOf(Arguments[i]).MayBeMissing)
                return $"{Flag} needs {Arguments[i].Label}";
        }

        return null;
    }
}

using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Arguments;

/// <summary>One use of an option or process in a run.</summary>
internal sealed class OptionUse(Process process, BuiltIn? builtIn = null)
{
    public Process Process { get; } = process;

    public Option Option => (Option)Process;

    public BuiltIn? BuiltIn { get; } = builtIn;

    /// <summary>For a built-in, the option on the author's page that the user typed to reach it.</summary>
    public Option? PageLine { get; init; }

    /// <summary>The flag as it was typed.</summary>
    public string Flag { get; init; } = process.Key ?? "";

    /// <summary>Whether it was typed without dashes.</summary>
    public bool IsBareWord { get; set; }

    public List<string> Words { get; init; } = [];

    /// <summary>The checked value of each argument that has been worked out, by name.</summary>
    public Dictionary<string, object?> Values { get; } = [];

    /// <summary>What its steps and rules read in place of the run's settings.</summary>
    public LocalSettings? Settings { get; init; }

    /// <summary>The use that first needed it or ran it with <c>@do</c>; null if it was typed.</summary>
    public OptionUse? NeededBy { get; set; }

    /// <summary>The uses that run before it because it needs them.</summary>
    public List<OptionUse> Needed { get; } = [];

    /// <summary>Where the need that added it is written, if one did. Its words are then the author's, not the user's.</summary>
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

    /// <summary>The words of each argument, if they come from a record, which has assigned them already.</summary>
    public List<string>[]? AssignedWords { get; init; }

    /// <summary>Assigns the words to the arguments: required ones first, then the others from the left.</summary>
    public List<string>[] AssignWords()
    {
        if (AssignedWords is not null)
            return AssignedWords;
        var assigned = new List<string>[Arguments.Count];
        var spare = Words.Count - Arguments.FindAll(argument => !argument.IsOptional).Count;
        var at = 0;
        for (var i = 0; i < assigned.Length; i++)
        {
            var required = Arguments[i].IsOptional ? 0 : 1;
            var extra = Math.Clamp(spare, 0, MostSpareWords(Arguments[i]));
            var count = Math.Min(required + extra, Words.Count - at);
            assigned[i] = Words.GetRange(at, count);
            at += count;
            spare -= extra;
        }

        return assigned;
    }

    /// <summary>Says what is missing or left over, or returns null.</summary>
    public string? ArityError()
    {
        if (Words.Count + Arguments.Count == 0)
            return null;
        var assigned = AssignWords();
        if (Words.Count > assigned.Sum(words => words.Count))
        {
            var taken = assigned.Length switch
            {
                0 => "no argument",
                1 => "one argument",
                _ => $"{assigned.Length} arguments",
            };
            var mayBeSecret = Arguments.Exists(argument => Option.RulesOf(argument).Secret);
            var word = mayBeSecret ? "a word" : $"'{Words[assigned.Length]}'";
            return $"{Flag} takes {taken}, so {word} is surplus";
        }

        for (var i = 0; i < assigned.Length; i++)
        {
            var isPartnerGiven = Arguments[i].IsPaired && i > 0 && assigned[i - 1].Count > 0;
            var isRequired = !Arguments[i].IsOptional || isPartnerGiven;
            if (isRequired && assigned[i].Count == 0 && !Option.RulesOf(Arguments[i]).MayBeMissing)
                return $"{Flag} needs {Arguments[i].Label}";
        }

        return null;
    }

    /// <summary>How many words an argument can take beyond those that it requires.</summary>
    private static int MostSpareWords(Argument argument)
    {
        if (argument.IsList)
            return int.MaxValue;
        return argument.IsOptional ? 1 : 0;
    }
}

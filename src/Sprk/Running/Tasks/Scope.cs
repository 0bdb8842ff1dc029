using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>What the holes of a step see: its loop names and arguments, then what its task had set, then the run's state.</summary>
internal sealed record Scope(
    Run Run,
    OptionUse Use,
    Bindings Locals,
    Bindings Own,
    string Root,
    Origin? Origin,
    Variables Variables
) : Names
{
    /// <summary>The frame, while its step is being reached; null at build.</summary>
    public Frame? CurrentFrame { get; init; }

    public required TaskState Task { get; init; }

    /// <summary>The step whose holes these are, if there is one.</summary>
    public Step? Step { get; init; }

    /// <summary>The <c>@in</c> that made the root.</summary>
    public Target? In { get; init; }

    public LocalSettings? Settings { get; init; }

    /// <summary>Whether a lookup counts as an early read. False where all names are looked up, used or not.</summary>
    public bool NotesReads { get; init; } = true;

    /// <summary>For a lazy value: the run's state as it was at the value's line.</summary>
    public Bindings? FrozenState { get; init; }

    public override bool MayLearnSecret => Run.State.HasLazySecret;

    public override IEnumerable<string> Known => ValueNames.Concat(Symbols.GroupNames);

    public HashSet<string> ValueNames =>
        [.. Locals.Names, .. Use.Values.Keys, .. Run.State.Values.Names, .. Run.Symbols.StateNames];

    public override DateTimeOffset Now => Run.Inputs.Now;

    public override CancellationToken Cancellation => Run.Cancellation;

    public override Secrets Secrets => Run.Reporter.Hidden;

    private int VariableDepth { get; init; }

    // Where the path is written, while its holes are being filled.
    private SourceRange? PathPlace { get; init; }

    /// <summary>The same names, for the holes of a path that a step changes.</summary>
    public Scope ForPath(SourceRange place) => this with { PathPlace = place };

    // In content the gap may be meant. In a path it makes a file such as ".md", or leaves a folder out.
    public override void NoteFiltered(string filter, object? input, object? result)
    {
        if (PathPlace is not { } place || result is not "" || input is not string { Length: > 0 } text)
            return;
        Run.Warn(new(Codes.EmptiedName, $"'{text}' has no letter or digit, so {filter} leaves it out of this path", place));
    }

    public override bool TryGet(string name, out object? value)
    {
        if (Locals.TryGet(name, out value) || Use.Values.TryGetValue(name, out value) || TryGetState(name, out value))
            return true;
        value = Run.Groups.Find(name, this);
        return value is not null || Use.Arguments.Exists(argument => argument.Name == name);
    }

    public object? Setting(Option option) => Run.Groups.Setting(option, Settings);

    public bool TryGetState(string name, out object? value)
    {
        var isState = TryGetStored(name, out var stored);
        value = LazyValue.Resolve(GrowingText.Resolve(stored));
        return isState;
    }

    /// <summary>Whether a name stands for a first-column <c>@read</c>, or for what is made from one.</summary>
    public bool IsLazy(string name)
    {
        if (Locals.Has(name) || Use.Values.ContainsKey(name))
            return false;
        var stored = Own.TryGet(name, out var own) ? own : Run.State.Values.ValueOrNull(name);
        return stored is LazyValue;
    }

    private bool TryGetStored(string name, out object? value)
    {
        if (Own.TryGet(name, out value))
            return true;
        if (NotesReads)
            Run.EarlyReads.Note(name, Use);
        if ((FrozenState ?? Run.State.Values).TryGet(name, out value))
            return true;
        value = name is "root" or "code" ? Root : null;
        return value is not null || (!Symbols.GroupNames.Contains(name) && Run.Symbols.StateNames.Contains(name));
    }

    public override string? Variable(Piece piece, HoleText text)
    {
        if (Run.Tool.Variables.TryGetValue(piece.Name!, out var own))
        {
            if (VariableDepth > Limits.Nesting)
                throw new SprkException(Codes.Cycle, $"the content variable {piece.Text} uses itself", piece.Place);
            if (own.Source is { } source)
                return source(new(text.Place.Text, text.Place.Source?.Path ?? "", piece.Key));
            if (piece.Key is not null)
                return null;
            return own.Step!.Rest!.Fill(this with { VariableDepth = VariableDepth + 1 });
        }

        return (piece.Name, piece.Key) switch
        {
            ("STATE", { } key) => StateText(key, piece.Place),
            ("UTILS", { } key) => Values.Text(Run.Groups.Find("utils", this)!.Get(key, piece.Place)),
            ("BLANK", null) => "",
            ("USING", null) => Run.Tool.Name,
            ("SPRKV", null) => $"sprk v{Release.Version}",
            _ => null,
        };
    }

    public override string Draw(RandomCall call) => Run.Inputs.Recorded.Random.Draw(call, this);

    public override bool FileExists(string path) => new DiskFunctions(this).FileExists(path);

    public override object? CallDiskFunction(string name, string[] words) => new DiskFunctions(this).Call(name, words);

    /// <summary>One word as text; a list cannot be one.</summary>
    public string Text(Word word, Func<string, string>? shape = null)
    {
        if (!word.Text.IsOneHole)
            return word.Text.Fill(this, shape);
        var value = word.Text.Evaluate(this);
        if (Values.AsList(value) is not null)
            throw new SprkException(
                Codes.TypeMismatch,
                "this is a list, and one word is needed here",
                word.Place,
                "loop over it with @each, or join it with array.join"
            );
        return shape is null ? Values.Text(value) : shape(Values.Text(value));
    }

    public string? TextOrNull(Word? word) => word is null ? null : Text(word);

    public int? Number(Word? word, int least = 0)
    {
        if (word is null)
            return null;
        var text = Text(word);
        if (!int.TryParse(text, NumberStyles.None, null, out var number) || number < least)
            throw new SprkException(Codes.BadValue, $"'{text}' is not a whole number of {least} or more", word.Place);
        return number;
    }

    /// <summary>
    /// Fills in words. A word that is a single hole gives one word for each item of a list. If the hole gives null, the word
    /// is dropped, unless it is quoted.
    /// </summary>
    public List<string> Words(IReadOnlyList<Word> words)
    {
        List<string> filled = [];
        for (var i = 0; i < words.Count; i++)
        {
            var value = words[i].Text.Evaluate(this);
            if (value is null && words[i].IsQuoted)
                value = "";
            filled.AddRange(Values.Words(value));
        }

        return filled;
    }

    /// <summary>The full path of a file that a step reads, from beside its Sprkfile.</summary>
    public string SourcePath(Word word)
    {
        var path = Text(word);
        if (path.Length == 0)
            throw new SprkException(Codes.MissingFile, "this path is empty", word.Place);
        if (Run.State.GivenPaths.Contains(path))
            return path;
        var expanded = word.IsUnderHome ? Run.Environment.Home + path[1..] : path;
        return Origin!.Location.Locate(expanded, word.Place);
    }

    public RuleCheck Resolve(Rules rules)
    {
        var choices = RuleCheck.ChoicesOf(rules, Run.Tool);
        if (rules.Step is not { } step)
            return new(rules, choices, Run.Inputs.Folder);
        if (choices is null && step.Has(RuleSwitches.In))
        {
            var value = step[RuleSwitches.In]?.Text.Evaluate(this);
            choices = value is string text ? RuleCheck.SplitChoices(text) : [.. Values.Words(value)];
        }

        var filled = rules with
        {
            Match = TextOrNull(step[RuleSwitches.Match]),
            Error = TextOrNull(step[RuleSwitches.Error]),
            Ask = TextOrNull(step[RuleSwitches.Ask]),
        };
        return new(filled, choices, Run.Inputs.Folder) { Default = () => DefaultOf(rules) };
    }

    /// <summary>The words of a default; none when it is a hole that gives null.</summary>
    public List<string> DefaultOf(Rules rules)
    {
        if (rules.Step?[RuleSwitches.Default] is { } word)
            return Words([word]);
        return rules.Default is null ? [] : [rules.Default];
    }

    private string StateText(string name, SourceRange place)
    {
        if (!TryGetState(name, out var value))
            throw new SprkException(Unknown(name, ValueNames, place));
        return Values.Text(value);
    }
}

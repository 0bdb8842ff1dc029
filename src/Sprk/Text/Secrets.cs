using System.Collections;

namespace Sprk.Text;

/// <summary>
/// The secrets of a run, and what holes have made of them. Files are filled on all cores, so any thread may add.
/// </summary>
internal sealed class Secrets
{
    public const string Mask = "***";

    /// <summary>A shorter secret turns up in ordinary text by chance, so finding it there proves nothing.</summary>
    public const int ShortestDistinct = 4;

    private readonly Lock gate = new();

    // Both have the longest first, so that a secret inside another does not leave the rest of that one showing.
    private volatile string[] given = [];
    private volatile string[] hidden = [];

    /// <summary>The secrets as they were given, without what holes made of them.</summary>
    public IReadOnlyList<string> Given => given;

    public bool IsEmpty => hidden.Length == 0;

    /// <summary>Those of an outer run, which shows this run's results and must hide the same texts.</summary>
    public Secrets? Outer { get; set; }

    /// <summary>
    /// The secret texts of what a filter, function or operator gave for some secrets. If they came through whole, as in
    /// <c>"Bearer " + token</c>, they are all that is secret. Otherwise the whole result is.
    /// </summary>
    public static List<string> SecretsInResult(List<string> inputs, object? result)
    {
        var shortest = Math.Min(ShortestDistinct, inputs.Min(input => input.Length));
        var outputs = Leaves(result)
            .Where(leaf => leaf is string || Values.Text(leaf).Length >= shortest)
            .Select(Values.Text)
            .ToList();
        var areDistinct = inputs.Count == 1 || shortest == ShortestDistinct;
        var cameThrough = areDistinct && inputs.TrueForAll(input => outputs.Exists(output => output.Contains(input)));
        return cameThrough ? inputs : [.. outputs.Select(Unquoted).Where(output => !string.IsNullOrWhiteSpace(output))];
    }

    public void Add(object? value)
    {
        var words = Values.Words(value);
        lock (gate)
            given = With(given, words);
        AddDerived(words);
    }

    /// <summary>Hides texts that were made from a secret.</summary>
    public void AddDerived(List<string> texts)
    {
        if (texts.Count == 0)
            return;
        lock (gate)
            hidden = With(hidden, texts);
        Outer?.AddDerived(texts);
    }

    /// <summary>Hides what a filter made of a value, if that holds a secret.</summary>
    public void HideResult(object? input, object? result)
    {
        if (In(input) is { Count: > 0 } inputs)
            AddDerived(SecretsInResult(inputs, result));
    }

    /// <summary>The secret texts in a value or its items.</summary>
    public List<string> In(object? value)
    {
        if (IsEmpty)
            return [];
        List<string> found = [];
        foreach (var leaf in Leaves(value))
        {
            var rest = Values.Text(leaf);
            foreach (var secret in hidden)
            {
                // A short piece of a secret, such as one letter, is in most texts by chance.
                var isShortPiece = secret.Length < ShortestDistinct && !given.Contains(secret);
                var holdsSecret = isShortPiece ? rest == secret : rest.Contains(secret);
                if (!holdsSecret)
                    continue;
                found.Add(secret);
                rest = rest.Replace(secret, "\0");
            }
        }

        return found;
    }

    public string Hide(string text) => hidden.Aggregate(text, (shown, secret) => shown.Replace(secret, Mask));

    /// <summary>
    /// Hides only the secrets as they were given, and only those that are long enough to be told from plain text.
    /// </summary>
    public string HideGiven(string text) =>
        given.Where(secret => secret.Length >= ShortestDistinct).Aggregate(text, (shown, secret) => shown.Replace(secret, Mask));

    /// <summary>A copy, to which texts can be added without hiding them in the run.</summary>
    public Secrets Copy() => new() { given = given, hidden = hidden };

    private static string[] With(string[] known, List<string> texts)
    {
        var added = texts.SelectMany(FormsOf).Where(form => form.Length > 0 && !known.Contains(form)).Distinct().ToList();
        return added.Count == 0 ? known : [.. known.Concat(added).OrderByDescending(text => text.Length)];
    }

    // A listed command and @json quote a value, and a patch shows it line by line.
    private static string[] FormsOf(string text) =>
        [text, text.Replace("'", @"'\''"), JsonText.Quote(text)[1..^1], .. text.Split('\r', '\n')];

    // The quotes that a filter puts around a secret give nothing away, and show that the file will be well formed.
    private static string Unquoted(string text) => text is ['"', .., '"'] or ['\'', .., '\''] ? text[1..^1] : text;

    // The single values inside a value, except null and booleans. A list may hold itself, so each is opened once.
    private static List<object> Leaves(object? value)
    {
        if (value is string)
            return [value];
        List<object> leaves = [];
        var opened = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object?>([value]);
        while (waiting.TryPop(out var next))
        {
            if (next is KeyValuePair<string, object?> member)
            {
                waiting.Push(member.Value);
            }
            else if (next is IEnumerable items and not string)
            {
                if (!opened.Add(items))
                    continue;
                foreach (var item in items)
                    waiting.Push(item);
            }
            else if (next is not (null or bool))
            {
                leaves.Add(next);
            }
        }

        return leaves;
    }
}

using Sprk.Text;

namespace Sprk.Running;

/// <summary>What a run learned from outside its command line. A secret is kept as null, unless it is empty.</summary>
internal sealed class RecordedInputs
{
    /// <summary>Stands for the null of a <c>@read</c> that failed.</summary>
    public const string Failed = "\0";

    private readonly Lock gate = new();

    /// <summary>For each question, its answers in the order asked; null stands for a secret.</summary>
    public OrderedDictionary<string, List<string?>> Answers { get; } = [];

    /// <summary>For each <c>@read</c>, what it gave; null stands for a secret.</summary>
    public OrderedDictionary<string, List<string?>> Reads { get; } = [];

    /// <summary>What <c>file_exists</c> found, by full path.</summary>
    public SortedDictionary<string, bool> Found { get; } = new(StringComparer.Ordinal);

    /// <summary>What <c>which</c>, <c>glob</c> and <c>file_contains</c> found.</summary>
    public Dictionary<Lookup, List<string>> Lookups { get; } = [];

    public RandomValues Random => LazyInitializer.EnsureInitialized(ref field, () => new());

    public void RecordAnswer(string name, object? value, bool isSecret) =>
        Add(Answers, name, string.Join(',', Values.Words(value)), isSecret);

    public void Read(string name, string? text, bool isSecret) => Add(Reads, name, text ?? Failed, isSecret && text is not null);

    public bool RecordExists(string path, bool exists)
    {
        lock (gate)
            Found.TryAdd(path, exists);
        return exists;
    }

    public List<string> RecordLookup(Lookup lookup, List<string> found)
    {
        lock (gate)
            Lookups.TryAdd(lookup, found);
        return found;
    }

    private static void Add(OrderedDictionary<string, List<string?>> all, string name, string value, bool isSecret)
    {
        all.TryAdd(name, []);
        all[name].Add(isSecret && value.Length > 0 ? null : value);
    }
}

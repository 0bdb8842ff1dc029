using Sprk.Text;

namespace Sprk.Running;

/// <summary>The random values of a run. Files are filled on all cores and more than once, and each call keeps its value.</summary>
internal sealed class RandomValues
{
    private const string SecretPrefix = "random_";

    private readonly Lock gate = new();
    private readonly Dictionary<(object Scope, RandomKey Key, int Turn), string> numberedKeys = [];
    private readonly Dictionary<RandomKey, int> counts = [];
    private readonly Dictionary<string, string> values = [];

    // What a record may hold: the value, or for a secret its name.
    private readonly SortedDictionary<string, string> entries = new(StringComparer.Ordinal);

    public static bool IsSecretName(string entry) => entry.StartsWith(SecretPrefix, StringComparison.Ordinal);

    /// <summary>A name for a random secret. It has the length, and says nothing else about the value.</summary>
    public static string NewSecretName(int length) =>
        $"{SecretPrefix}{length}_{SecureRandom.TextOf("0123456789abcdef", 8)}";

    public static int LengthOf(string secretName) => int.Parse(secretName.Split('_')[1], CultureInfo.InvariantCulture);

    public OrderedDictionary<string, string> Entries()
    {
        lock (gate)
            return new(entries);
    }

    /// <summary>What a record holds for a key, which is made now if this run has not come to it.</summary>
    public string EntryFor(string key, RandomCall call)
    {
        lock (gate)
        {
            if (!entries.ContainsKey(key))
                entries[key] = NewEntry(call);
            return entries[key];
        }
    }

    public static string NewEntry(RandomCall call) => call.SecretLength is { } length ? NewSecretName(length) : call.Make();

    public string Draw(RandomCall call, Scope scope)
    {
        var fill = OutermostFill.Current;
        var key = RandomKey.Of(call, scope, fill?.Text ?? call.Text);
        var turn = fill?.Count(key.Numbered(0)) ?? 0;
        var inputs = scope.Run.Inputs;
        lock (gate)
        {
            if (numberedKeys.TryGetValue((scope.Identity, key, turn), out var numbered))
                return values[numbered];
            var number = counts.GetValueOrDefault(key);
            counts[key] = number + 1;
            numbered = key.Numbered(number);
            var entry = inputs.RandomEntry(numbered, call);
            var value = entry;
            if (IsSecretName(entry))
            {
                value = inputs.RandomSecret(entry, call);
                scope.Run.Reporter.KeepSecret(value);
            }

            numberedKeys[(scope.Identity, key, turn)] = numbered;
            entries[numbered] = entry;
            values[numbered] = value;
            return value;
        }
    }
}

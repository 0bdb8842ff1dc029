using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>Gives a random call its recorded value when the tool has changed the text around it, and so its key.</summary>
internal static class CarriedRandoms
{
    // The parts of a key that may have stayed the same, with the surest match first.
    private static Func<RandomKey, string>[] Likenesses =>
        [
            key => $"{key.Site} {key.Above} {key.Line}",
            key => $"{key.Site} {key.Line}",
            key => $"{key.Site} {key.Above}",
            key => $"{key.Context} {key.Line}",
            key => key.Site,
        ];

    /// <summary>Changes the new values of a generation to recorded ones. Returns whether there was one to change.</summary>
    public static bool Carry(RecordedRun old, Generation generation)
    {
        var today = generation.Inputs.Random;
        var added = today.Keys.Except(old.Random.Keys).ToList();
        var gone = old.Random.Keys.Except(today.Keys).Where(key => RandomKey.Parse(key) is not null).ToList();
        if (added.Count == 0)
            return false;
        if (old.Random.Count == 0)
            return TakeFromKeptCopies(old, generation);
        var goneAtFirst = gone.Count;
        foreach (var likeness in Likenesses)
        {
            string KindOf(string key) => $"{RandomKey.Parse(key)!.Function} {likeness(RandomKey.Parse(key)!)}";
            var earlier = gone.ToLookup(KindOf);
            foreach (var alike in added.ToLookup(KindOf))
            {
                // Repeats of one call, as in a loop, are paired in order; any other pairing would be a guess.
                var counterparts = earlier[alike.Key].ToList();
                if (alike.Count() != counterparts.Count || !AreOneCall(alike) || !AreOneCall(counterparts))
                    continue;
                foreach (var (key, was) in alike.Zip(counterparts))
                    today[key] = old.Random[was];
                added.RemoveAll(alike.ToHashSet().Contains);
                gone.RemoveAll(counterparts.ToHashSet().Contains);
            }
        }

        return gone.Count < goneAtFirst;
    }

    private static bool AreOneCall(IEnumerable<string> keys) => keys.Select(RandomKey.Parse).Distinct().Count() == 1;

    // A record of format 1 has no random values, but its kept copies show them.
    private static bool TakeFromKeptCopies(RecordedRun old, Generation generation)
    {
        var today = generation.Inputs.Random;
        var drawn = today.Values.Where(value => !RandomValues.IsSecretName(value)).ToList();
        Dictionary<string, string> earlier = [];
        foreach (var (path, file) in generation.BaseFiles)
        {
            if (file.Text is { } text && old.Files.GetValueOrDefault(path)?.Text is { } kept)
                TokenValues.In(text, drawn, kept).ForEach(found => earlier.TryAdd(found.Token, found.Value));
        }

        var hasChanged = false;
        foreach (var (key, value) in today.ToList())
        {
            var was = earlier.GetValueOrDefault(value);
            var isUuid = Guid.TryParse(value, out _);
            var isSameKind = isUuid ? Guid.TryParse(was, out _) : int.TryParse(was, CultureInfo.InvariantCulture, out _);
            if (!isSameKind)
                continue;
            today[key] = was!;
            hasChanged = true;
        }

        return hasChanged;
    }
}

using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>
/// Gives the secrets that the user cannot be expected to type: random ones, and those that are in an ignored file. They are
/// taken from the project's files.
/// </summary>
/// <param name="old">The run as it is stored.</param>
/// <param name="today">What it generates now, with stand-ins.</param>
/// <param name="root">The project's root.</param>
internal sealed class ProjectSecrets(RecordedRun old, RecordedRun today, string root)
{
    /// <summary>The secret with this name, or null if it must be asked for.</summary>
    public string? Find(string name)
    {
        var isRandom = today.Random.ContainsValue(name);
        if (isRandom && !old.Random.ContainsValue(name))
            return RandomFunctions.NewSecret(RandomValues.LengthOf(name));
        var standIn = StandIns.For(name);
        foreach (var (path, file) in old.Files.Concat(today.Files))
        {
            var mayHoldIt = isRandom || old.Files.GetValueOrDefault(path) is { IsIgnored: true };
            if (!mayHoldIt || file.Text?.Contains(standIn, StringComparison.Ordinal) != true)
                continue;
            var standIns = Patterns.Parse(StandIns.Pattern, default).Matches(file.Text);
            var own = ProjectFiles.TextOf(root, old.PlaceOf(path)) ?? "";
            var found = TokenValues.In(file.Text, [.. standIns.Select(match => match.Value)], own);
            if (found.Find(one => one.Token == standIn).Value is { } value)
                return value;
        }

        return null;
    }
}

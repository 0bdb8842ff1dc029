using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>The files and folders that <c>--restore</c> names.</summary>
internal sealed class RestoredPaths(Run run, string root)
{
    private readonly HashSet<string> used = [];

    /// <summary>Whether this very file is named, and not just a folder above it.</summary>
    public bool Has(string path) =>
        run.Options.Restored.Exists(word => Paths.Full(run.Inputs.Folder, word) == Paths.Full(root, path));

    /// <summary>Whether a missing file is asked for, by the tool's name for it or by the project's. That counts as a use.</summary>
    public bool Take(string path, string place)
    {
        var words = run.Options.Restored.FindAll(word => Names(word, path) || Names(word, place));
        used.UnionWith(words);
        return words.Count > 0;
    }

    public void RefuseUnused(IEnumerable<string> generated)
    {
        if (run.Options.Restored.Find(word => !used.Contains(word)) is not { } unused)
            return;
        var full = Paths.Full(run.Inputs.Folder, unused);
        if (FileSystem.StatOf(full).Kind == Kind.Folder)
            throw new SprkException(Codes.Usage, $"no generated file is missing from '{unused}'");
        if (FileSystem.Exists(full))
            throw new SprkException(Codes.Usage, $"'{unused}' is not deleted", hint: "move yours away to get the tool's");
        var hint = Suggestion.For(Paths.Relative(root, full), generated.ToList());
        throw new SprkException(Codes.NotFound, $"no recorded run generates '{unused}' today", hint: hint);
    }

    private bool Names(string word, string path) => Paths.Holds(Paths.Full(run.Inputs.Folder, word), Paths.Full(root, path));
}

using System.IO.Enumeration;
using Sprk.Help;
using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.BuiltIns;

/// <summary>The files and folders that finish a path. A folder ends with a slash, so that the shell adds no space.</summary>
internal static class PathOffers
{
    public static string FromHome(string word, RunEnvironment environment) =>
        Conventions.IsUnderHome(word) ? environment.Home + word[1..] : word;

    public static void Add(Candidates candidates, RunEnvironment environment, bool withFiles)
    {
        var parent = candidates.Typed[..(candidates.Typed.LastIndexOfAny(['/', Path.DirectorySeparatorChar]) + 1)];
        var names = candidates.After(parent.Length);

        // No shell expands the ~ in --word=~/path.
        var folder = Path.Combine(environment.Folder, candidates.IsWholeWord ? FromHome(parent, environment) : parent);
        if (!Directory.Exists(folder))
            return;
        List<string> found = new(
            new FileSystemEnumerable<string>(
                folder,
                (ref entry) => entry.IsDirectory ? $"{entry.FileName}/" : entry.FileName.ToString(),
                new() { AttributesToSkip = 0 }
            )
            {
                ShouldIncludePredicate = (ref entry) =>
                    (withFiles || entry.IsDirectory)
                    && entry.FileName.StartsWith(names.Typed)
                    && (names.Typed.Length > 0 || entry.FileName[0] != '.'),
            }
        );
        OrdinalOrder.Sort(found);
        if (names.Typed == "..")
            names.Add("../");

        // By itself, such a name would be read as a flag.
        names.Add(found.ConvertAll(name => name[0] == '-' && names is { IsWholeWord: true, Typed: "" } ? "./" + name : name));
    }
}

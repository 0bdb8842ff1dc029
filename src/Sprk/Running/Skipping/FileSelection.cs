using Sprk.Files;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The globs of an option's <c>@sources</c> or <c>@outputs</c>, with their holes filled.</summary>
internal sealed class FileSelection
{
    private const string Special = @"\*?[{}!";

    private readonly string root;

    public FileSelection(List<Word> words, string root, Scope scope)
    {
        this.root = root;
        IsGiven = words.Count > 0;
        Walk = new() { LeftOut = scope.Run.Hooks.StateFolder };
        foreach (var word in words)
        {
            foreach (var filled in scope.Words([word]))
            {
                var glob = GlobOf(word, filled, scope);
                Walk.Add(glob, word.Place);
                Globs.Add(glob);
            }
        }
    }

    public GlobWalk Walk { get; }

    public bool IsGiven { get; }

    public List<string> Globs { get; } = [];

    public List<string> Files() => Walk.Files(root);

    /// <summary>The first glob that selects none of these files, or null.</summary>
    public string? GlobWithout(List<string> files) =>
        Globs.Find(glob => !glob.StartsWith('!') && !files.Exists(new GlobWalk().Add(glob, default).Matches));

    private string GlobOf(Word word, string filled, Scope scope)
    {
        static string Plain(string path) => Glob.Escape(path.Replace(Path.DirectorySeparatorChar, '/'), Special);
        if (word.IsUnderHome)
            return Plain(scope.Run.Environment.Home) + filled[1..];

        // A value such as app/[id] that names something which exists is a path, and not a pattern.
        bool Exists(string value) => value.Length > 0 && !value.Contains('\0') && Path.Exists(Path.Combine(root, value));
        if (word.Text.IsOneHole)
            return Exists(filled) ? Plain(filled) : filled;
        return word.Literal is null ? scope.Text(word, value => Exists(value) ? Plain(value) : value) : filled;
    }
}

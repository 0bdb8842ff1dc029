using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>A path that a step changes, and the folder that it may not leave.</summary>
/// <param name="Root">That folder.</param>
/// <param name="Path">The path, from there.</param>
/// <param name="IsFree">Whether links may lead it anywhere: so it is for a path under <c>~/</c> that has no value in it.</param>
internal sealed record Target(string Root, string Path, bool IsFree = false)
{
    /// <summary>Whether it was given with a last <c>/</c>.</summary>
    public bool EndsAsFolder { get; init; }

    /// <summary>The <c>@in</c> that made the root.</summary>
    public Target? Outer { get; init; }

    public string Full => Paths.Full(Root, Path);

    public static Target Of(Word word, Scope scope) => Of(word, scope.Text(word), scope);

    /// <summary>A target for each item, if the word is one hole that gives a list; none, if it gives null.</summary>
    public static List<Target> Each(Word word, Scope scope) => scope.Words([word]).ConvertAll(path => Of(word, path, scope));

    public static Target Of(Word word, string path, Scope scope)
    {
        // A shell completes a folder's name with a slash, so a value that is the whole path may have one too.
        var endsAsFolder = word.EndsAsFolder || (word.Text.IsOneHole && path is [_, .., '/']);
        path = endsAsFolder && path.Length > 1 ? path[..^1] : path;
        var target = word.IsUnderHome
            ? Of(scope.Run.Environment.Home, "." + path[1..], word.Literal is not null)
            : Of(scope.Root, path) with
            {
                Outer = scope.In,
            };
        return target with { EndsAsFolder = endsAsFolder };
    }

    public static Target Of(string root, string path, bool isFree = false)
    {
        if (path.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a path cannot hold a NUL character");
        var target = new Target(root, path, isFree);
        if (
            !isFree
            && !Paths.Holds(root, target.Full)
            && !(System.IO.Path.IsPathRooted(path) && Paths.Holds(FileSystem.Real(root), FileSystem.Real(Paths.Parent(path))))
        )
            throw target.Outside("");
        return Paths.Parts(path[(System.IO.Path.GetPathRoot(path)?.Length ?? 0)..]).Contains("")
            ? throw new SprkException(
                Codes.OutsideRoot,
                path.Length == 0 ? "this path is empty" : $"the path '{path}' has an empty part",
                hint: "a value in it may be missing, or end with '/'"
            )
            : target;
    }

    /// <summary>Itself, where the name of a file is needed.</summary>
    public Target OfFile() =>
        EndsAsFolder ? throw new SprkException(Codes.OutsideRoot, $"the path '{Path}/' has no file name") : this;

    public Target Under(string name) => Of(Root, System.IO.Path.Join(Path, name), IsFree) with { Outer = Outer };

    public SprkException Outside(string how) =>
        new(Codes.OutsideRoot, $"'{Path}' leads outside the root{how}", hint: $"the root is {Root}; only @enter moves it");
}

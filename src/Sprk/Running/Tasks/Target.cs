using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>A path that a step changes, and the folder that it may not leave.</summary>
/// <param name="Root">That folder.</param>
/// <param name="Path">The path, from there.</param>
/// <param name="MayLeaveRoot">Whether it may leave the root. That is allowed for a path under <c>~/</c> that has no holes.</param>
internal sealed record Target(string Root, string Path, bool MayLeaveRoot = false)
{
    /// <summary>Stands for a <c>*</c> that the author wrote, so that one from a hole stays plain text. No path has it.</summary>
    public const char PatternStar = '\u0001';

    /// <summary>Whether it was given with a trailing <c>/</c>.</summary>
    public bool EndsAsFolder { get; init; }

    /// <summary>The <c>@in</c> that made the root.</summary>
    public Target? Outer { get; init; }

    public string Full => Paths.Full(Root, Path);

    public static Target Of(Word word, Scope scope) => Of(word, scope.ForPath(word.Place).Text(word), scope);

    /// <summary>A target for each item, if the word is one hole that gives a list; none, if it gives null.</summary>
    public static List<Target> Each(Word word, Scope scope) =>
        scope.ForPath(word.Place).Words([word]).ConvertAll(path => Of(word, path, scope));

    public static Target Of(Word word, string path, Scope scope)
    {
        // A shell completes a folder's name with a slash, so a value that is the whole path may have one too.
        var endsAsFolder = word.EndsAsFolder || (word.Text.IsOneHole && path.Length > 1 && System.IO.Path.EndsInDirectorySeparator(path));
        if (endsAsFolder && path.Length > 1)
            path = path[..^1];
        if (word.IsUnderHome)
        {
            var underHome = Of(scope.Run.Environment.Home, "." + path[1..], isFree: word.Literal is not null);
            return underHome with { EndsAsFolder = endsAsFolder };
        }

        return Of(scope.Root, path) with { Outer = scope.In, EndsAsFolder = endsAsFolder };
    }

    public static Target Of(string root, string path, bool isFree = false)
    {
        if (path.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a path cannot hold a NUL character");
        var pathRootLength = System.IO.Path.GetPathRoot(path)?.Length ?? 0;
        var parts = Paths.Parts(path[pathRootLength..]);

        // Windows would make a device or another name of such a part before the plan saw it. A pattern is no name.
        foreach (var part in parts)
        {
            if (!part.Contains(PatternStar))
                Plan.RequireStorableName(part);
        }

        var target = new Target(root, path, isFree);
        if (!isFree && !target.IsInsideRoot())
            throw target.OutsideRootError("");
        if (parts.Contains(""))
            throw new SprkException(
                Codes.OutsideRoot,
                path.Length == 0 ? "this path is empty" : $"the path '{path}' has an empty part",
                hint: "a value in it may be missing, or end with '/'"
            );
        return target;
    }

    /// <summary>Returns this target, after checking that it names a file and not a folder.</summary>
    public Target RequireFile()
    {
        if (EndsAsFolder)
            throw new SprkException(Codes.OutsideRoot, $"the path '{Path}/' has no file name");
        return this;
    }

    public Target Under(string name) => Of(Root, System.IO.Path.Join(Path, name), MayLeaveRoot) with { Outer = Outer };

    public SprkException OutsideRootError(string how) =>
        new(
            Codes.OutsideRoot,
            $"'{Path.Replace(PatternStar, '*')}' leads outside the root{how}",
            hint: $"the root is {Root}; only @enter moves it"
        );

    private bool IsInsideRoot()
    {
        if (Paths.Holds(Root, Full))
            return true;

        // An absolute path may reach the root through a link.
        return System.IO.Path.IsPathRooted(Path) && Paths.Holds(FileSystem.Real(Root), FileSystem.Real(Paths.Parent(Path)));
    }
}

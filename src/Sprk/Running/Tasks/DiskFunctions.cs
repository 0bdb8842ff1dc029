using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The functions of holes that take paths from the root. What they find on the disk is recorded for a refresh.</summary>
internal sealed class DiskFunctions(Scope scope)
{
    private Run Run => scope.Run;

    // A refresh runs a generator's block again, so what the block finds is not recorded.
    private bool IsInScratch => scope.Task.Lane.Scratch is not null;

    public object? Call(string name, string[] words)
    {
        if (words[0].Contains('\0'))
            throw new SprkException(Codes.BadValue, $"{name} cannot take a NUL character");
        return name switch
        {
            Filters.AbsolutePath => AbsolutePath(words[0]),
            Filters.FileContains => FileContains(words[0], words[1]),
            Filters.Which => Which(words[0]),
            _ => Values.List(Glob(words[0])),
        };
    }

    public bool FileExists(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
            return false;
        var full = FullPath(path);
        AwaitCommands(Filters.FileExists);
        return IsInScratch ? Path.Exists(full) : Run.Inputs.Recorded.RecordExists(full, Run.Inputs.Exists(full));
    }

    // A missing value must not come out as the root itself.
    private string AbsolutePath(string path)
    {
        if (path.Length == 0)
            throw new SprkException(Codes.BadValue, "absolute_path got an empty path", hint: "write \".\" for the root");
        return FullPath(path);
    }

    private bool FileContains(string path, string text)
    {
        if (path.Length == 0)
            return false;
        var full = FullPath(path);
        return Find(new(Filters.FileContains, full, text), () => HasText(full, text) ? [text] : []).Count > 0;
    }

    private bool HasText(string path, string text)
    {
        // Asked often enough, this tells all that a file holds. So outside the root, it has the limits of a step that reads.
        var real = FileSystem.Real(path);
        if (!Paths.Holds(FileSystem.Real(scope.Root), real))
            scope.Origin?.Location.Locate(real, default);
        var stat = FileSystem.StatOf(real);
        if (stat.Kind != Kind.File || Run.Inputs.WasMadeByRun(path))
            return false;
        if (stat.Size > Limits.TextLength)
            throw Limits.TooLong($"the file '{path}'");
        var content = LineEndings.ToLineFeeds(TextForm.Decode(File.ReadAllBytes(real), out _));
        return content.Contains(LineEndings.ToLineFeeds(text), StringComparison.Ordinal);
    }

    private string? Which(string program)
    {
        List<string> Locate()
        {
            var variables = Run.Environment.Variables();
            if (scope.Variables.Get("PATH", Run.Environment) is { } folders)
                variables["PATH"] = folders;
            var name = Conventions.IsUnderHome(program) ? FullPath(program) : program;
            var found = new Launch([name], scope.Root, variables).Locate();
            return found is not null && Conventions.Current.CanRun(found) ? [Paths.Full(scope.Root, found)] : [];
        }

        return Find(new(Filters.Which, scope.Root, program), Locate).FirstOrDefault();
    }

    private List<string> Glob(string pattern)
    {
        var walk = new GlobWalk().Add(pattern, default);
        List<string> Files() => walk.Files(scope.Root).FindAll(path => !Run.Inputs.WasMadeByRun(Paths.Full(scope.Root, path)));
        return Find(new(Filters.Glob, scope.Root, pattern), Files);
    }

    private List<string> Find(Lookup lookup, Func<List<string>> look)
    {
        AwaitCommands(lookup.Function);
        return IsInScratch ? look() : Run.Inputs.Recorded.RecordLookup(lookup, Run.Inputs.Look(lookup, look));
    }

    private void AwaitCommands(string function)
    {
        if (scope.CurrentFrame is { } frame)
            Run.Builder.FlushBeforeRead(frame, function);
    }

    private string FullPath(string path) =>
        Conventions.IsUnderHome(path) ? Path.Join(Run.Environment.Home, path[2..]) : Paths.Full(scope.Root, path);
}

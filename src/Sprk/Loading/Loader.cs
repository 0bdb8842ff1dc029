using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Loading;

/// <summary>Reads Sprkfiles, each once, with what they import.</summary>
internal sealed class Loader(Host host)
{
    private readonly Dictionary<string, Document> known = [];
    private readonly List<string> importing = [];

    /// <summary>The first tool of a text, which must have no errors.</summary>
    public static Tool ReadChecked(Source source, string folder, Host host)
    {
        var tool = ToolBuilder.Build(new Loader(host).Read(source, new(folder)).Sections[0], host);
        using var world = new RunEnvironment(new(), CancellationToken.None);
        using var run = new Run(tool, host, world, new(world), new([], new(tool, host)));
        var faults = Checker.OfDefinition(run);
        return faults.Count == 0 ? tool : throw new SprkException(faults);
    }

    /// <summary>Decodes a file that sprk reads as its own input. Its lines end with LF, and a legacy encoding is noted.</summary>
    public static Source Decode(string path, out Fault? warning)
    {
        var bytes = FileSystem.Bytes(path, Limits.SprkfileBytes)
            ?? throw new SprkException(Codes.Limit, $"'{path}' is larger than 8 MiB");
        var source = new Source(path, LineEndings.ToLineFeeds(TextForm.Decode(bytes, out var form).TrimStart('\uFEFF')));
        if (source.Text.IndexOf('\0') is >= 0 and var zero)
            throw new SprkException(
                Codes.Encoding,
                "this is not text: it has a NUL character",
                new(source, zero, 1),
                "save it as UTF-8"
            );
        if (StrayBytes.IndexIn(source.Text) is >= 0 and var stray)
            throw new SprkException(
                Codes.Encoding,
                $"the file is UTF-8, but the byte 0x{source.Text[stray] & 0xFF:X2} is not",
                new(source, stray, 1),
                "type that character again, or save the file as UTF-8"
            );
        warning =
            form.Charset != Charset.Windows1252
                ? null
                : new(
                    Codes.LegacyEncoding,
                    "this file is not UTF-8, so it is read as Windows-1252",
                    new(source, source.Text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'), 1),
                    "save it as UTF-8"
                );
        return source;
    }

    public Document Read(string path, SprkfileLocation home, string name = Document.DefaultName)
    {
        if (known.TryGetValue(path, out var document) && document.Location == home)
            return document;
        try
        {
            var source = Decode(path, out var warning);
            RefusePython(source);
            document = Read(source, home, name);
            document.Warning = warning;
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            document = Read(new Source(path, ""), home, name);
            document.Faults.Add(
                Path.Exists(path)
                    ? SprkException.From(failure).Fault
                    : new(Codes.MissingFile, $"there is no file '{path}'", default)
            );
        }

        return known[path] = document;
    }

    public Document Read(Source source, SprkfileLocation home, string name = Document.DefaultName)
    {
        var document = new Document(source, home);
        new Outline(document, host, name).Read();
        importing.Add(source.IsFile && document.ImportLines.Count > 0 ? FileSystem.Real(source.Path) : source.Path);
        foreach (var line in document.ImportLines)
        {
            try
            {
                var word = new StepReader(document.Sections[0].Origin, Delimiters.Default, document.Faults).ReadOrThrow(line).Words[
                    0
                ];
                document.Imports.Add((word, Import(word, home)));
            }
            catch (Exception failure) when (failure is SprkException or IOException)
            {
                document.Faults.Add(SprkException.From(failure, line.Place).Fault);
            }
        }

        importing.RemoveAt(importing.Count - 1);
        return document;
    }

    private static void RefusePython(Source source)
    {
        var text = source.Text;
        var firstLine = text.AsSpan(0, text.IndexOf('\n') is >= 0 and var end ? end : text.Length);
        var at =
            text.StartsWith("TOOLS.update(", StringComparison.Ordinal)
            || (firstLine is ['#', '!', ..] && firstLine.Contains("python", StringComparison.Ordinal))
                ? 0
            : text.IndexOf("\nTOOLS.update(", StringComparison.Ordinal) is >= 0 and var found ? found + 1
            : -1;
        if (at >= 0)
            throw new SprkException(
                Codes.PythonSprkfile,
                "this is a Sprkfile of the Python sprk, which this sprk cannot run",
                new(source, at, 2),
                "see docs/from-python.md in the manual for how to move over"
            );
    }

    private Document Import(Word word, SprkfileLocation home)
    {
        var path = home.Locate(word.IsUnderHome ? host.UserHome + word.Plain[1..] : word.Plain, word.Place);
        if (!File.Exists(path))
            throw new SprkException(Codes.MissingFile, $"there is no file '{path}' to import", word.Place);
        if (importing.Contains(FileSystem.Real(path)))
            throw new SprkException(Codes.Cycle, $"'{path}' imports the file that imports it", word.Place);
        return importing.Count <= Limits.Nesting
            ? Read(path, home with { Folder = Paths.Parent(path), IsProject = false })
            : throw Limits.TooDeep("imports", word.Place);
    }
}

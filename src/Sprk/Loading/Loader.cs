using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Loading;

/// <summary>Reads Sprkfiles, each once, with what they import.</summary>
internal sealed class Loader(HostServices host)
{
    private readonly Dictionary<string, Document> known = [];
    private readonly Dictionary<Section, SectionReader> readers = [];
    private readonly List<string> importing = [];

    /// <summary>Makes the tool of a section. It never throws: what is wrong is in <see cref="Tool.Faults"/>.</summary>
    public Tool Build(Section section) => ToolBuilder.Build(section, host);

    /// <summary>The entries and first-column steps of a section. A tool that is extended twice is read once.</summary>
    public SectionReader ReaderOf(Section section, Delimiters inherited)
    {
        if (!readers.TryGetValue(section, out var reader))
        {
            reader = new(section, inherited);
            readers[section] = reader;
        }

        return reader;
    }

    public Document Read(string path, SprkfileLocation home, string name = Document.DefaultName)
    {
        if (known.TryGetValue(path, out var document) && document.Location == home)
            return document;
        try
        {
            var source = SourceFile.Decode(path, out var warning);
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
        new Outline(document, host.Directives, name).Read();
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
        var path = home.Locate(word.IsUnderHome ? host.Hooks.Environment.Home + word.Plain[1..] : word.Plain, word.Place);
        if (!File.Exists(path))
            throw new SprkException(Codes.MissingFile, $"there is no file '{path}' to import", word.Place);
        if (importing.Contains(FileSystem.Real(path)))
            throw new SprkException(Codes.Cycle, $"'{path}' imports the file that imports it", word.Place);
        return importing.Count <= Limits.Nesting
            ? Read(path, home with { Folder = Paths.Parent(path), IsProject = false })
            : throw Limits.TooDeep("imports", word.Place);
    }
}

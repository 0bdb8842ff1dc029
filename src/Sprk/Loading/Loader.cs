using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Loading;

/// <summary>Reads Sprkfiles, each once, with what they import.</summary>
internal sealed class Loader(HostServices host)
{
    private readonly Dictionary<string, Document> documents = [];
    private readonly Dictionary<Section, SectionReader> readers = [];
    private readonly List<string> importChain = [];

    /// <summary>Makes the tool of a section. It never throws: what is wrong is in <see cref="Tool.Faults"/>.</summary>
    public Tool Build(Section section) => ToolBuilder.Build(section, host);

    /// <summary>The entries and first-column steps of a section. A tool that is extended twice is read once.</summary>
    public SectionReader ReaderOf(Section section, Delimiters inherited, ShellChoice? inheritedShell = null)
    {
        if (!readers.TryGetValue(section, out var reader))
        {
            reader = new(section, inherited, inheritedShell);
            readers[section] = reader;
        }

        return reader;
    }

    public Document Read(string path, SprkfileLocation location, string name = Document.DefaultName)
    {
        if (documents.TryGetValue(path, out var document) && document.Location == location)
            return document;
        host.Hooks.Environment.Watch?.BeforeRead(path);
        try
        {
            var source = SourceFile.Decode(path, out var warning);
            RefusePython(source);
            document = Read(source, location, name);
            document.Warning = warning;
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            document = Read(new Source(path, ""), location, name);
            document.Faults.Add(
                Path.Exists(path)
                    ? SprkException.From(failure).Fault
                    : new(Codes.MissingFile, $"there is no file '{path}'", default)
            );
        }

        documents[path] = document;
        return document;
    }

    public Document Read(Source source, SprkfileLocation location, string name = Document.DefaultName)
    {
        var document = new Document(source, location);
        new Outline(document, host.Directives, name).Read();
        importChain.Add(source.IsFile && document.ImportLines.Count > 0 ? FileSystem.Real(source.Path) : source.Path);
        foreach (var line in document.ImportLines)
        {
            try
            {
                var reader = new StepReader(document.Sections[0].Origin, Delimiters.Default, document.Faults);
                var word = reader.ReadOrThrow(line).Words[0];
                document.Imports.Add((word, Import(word, location)));
            }
            catch (Exception failure) when (failure is SprkException or IOException)
            {
                document.Faults.Add(SprkException.From(failure, line.Place).Fault);
            }
        }

        importChain.RemoveAt(importChain.Count - 1);
        return document;
    }

    private static void RefusePython(Source source)
    {
        var at = FindPython(source.Text);
        if (at >= 0)
            throw new SprkException(
                Codes.PythonSprkfile,
                "this is a Sprkfile of the Python sprk, which this sprk cannot run",
                new(source, at, 2),
                "see docs/from-python.md in the manual for how to move over"
            );
    }

    // The offset of the first sign of a Python Sprkfile, or -1 if there is none.
    private static int FindPython(string text)
    {
        var lineEnd = text.IndexOf('\n');
        var firstLine = text.AsSpan(0, lineEnd >= 0 ? lineEnd : text.Length);
        var hasPythonShebang = firstLine is ['#', '!', ..] && firstLine.Contains("python", StringComparison.Ordinal);
        if (hasPythonShebang || text.StartsWith("TOOLS.update(", StringComparison.Ordinal))
            return 0;
        var lineBreak = text.IndexOf("\nTOOLS.update(", StringComparison.Ordinal);
        return lineBreak >= 0 ? lineBreak + 1 : -1;
    }

    private Document Import(Word word, SprkfileLocation location)
    {
        var written = word.IsUnderHome ? host.Hooks.Environment.Home + word.Plain[1..] : word.Plain;
        var path = location.Locate(written, word.Place);
        host.Hooks.Environment.Watch?.BeforeRead(path);
        if (!File.Exists(path))
            throw new SprkException(Codes.MissingFile, $"there is no file '{path}' to import", word.Place);
        if (importChain.Contains(FileSystem.Real(path)))
            throw new SprkException(Codes.Cycle, $"'{path}' imports the file that imports it", word.Place);
        if (importChain.Count > Limits.Nesting)
            throw Limits.TooDeep("imports", word.Place);
        return Read(path, location with { Folder = Paths.Parent(path), IsProject = false });
    }
}

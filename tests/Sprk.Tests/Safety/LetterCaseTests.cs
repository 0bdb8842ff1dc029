using Sprk.Platform;

namespace Sprk.Tests.Safety;

/// <summary>Runs on a disk that ignores letter case, as a Mac's usually does.</summary>
public sealed class LetterCaseTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("@append Docs/Notes.txt\n        one\n    @append docs/notes.TXT\n        two", "Docs/Notes.txt:old,one,two,")]
    [InlineData("@append New/A\n        one\n    @append new/a\n        two", "Docs/Notes.txt:old, New/A:one,two,")]
    [InlineData("@remove readme\n    @write README\n        one", "Docs/Notes.txt:old, README:one,")]
    [InlineData("@move docs/NOTES.txt Docs/Notes.txt", "Docs/Notes.txt:old,")]
    public void Names_that_the_disk_takes_for_one_are_one_file(string steps, string files)
    {
        var outcome = RunIgnoringCase(steps);
        Assert.True(outcome.Status == 0, outcome.Error);
        Assert.Equal(files, Files());
    }

    [Theory]
    [InlineData("@move Docs/Notes.txt Docs/notes.txt")]
    [InlineData("@remove Docs/Notes.txt\n    @write Docs/NOTES.txt\n        new")]
    public void A_change_of_case_alone_is_refused(string steps)
    {
        var outcome = RunIgnoringCase(steps);
        Assert.Contains("cannot get a name that differs only in case", outcome.Error);
        Assert.Equal("Docs/Notes.txt:old,", Files());
    }

    [Fact]
    public void A_disk_that_minds_case_keeps_both_names()
    {
        sandbox.Write("a", "lower\n");
        sandbox.Succeed("ln a A");
        sandbox.Write("Sprkfile", " --go  go\n    @append A\n        more\n    @write b\n        1\n    @write B\n        2\n");
        sandbox.Succeed("sprk go");
        Assert.Equal("A:lower,more, B:2, a:lower, b:1,", Files());
    }

    private Outcome RunIgnoringCase(string steps)
    {
        sandbox.Write("Docs/Notes.txt", "old\n");
        sandbox.Write("Sprkfile", $" --go  go\n    {steps}\n");
        return FileCalls.With(new CaseBlindCalls(), () => sandbox.Sprk("--go"));
    }

    private string Files()
    {
        var names = Directory
            .GetFiles(sandbox.Work, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(sandbox.Work, path))
            .Where(name => name != "Sprkfile")
            .Order(StringComparer.Ordinal);
        return string.Join(' ', names.Select(name => $"{name}:{sandbox.Read(name).Replace('\n', ',')}"));
    }

    // Only looking ignores case here, so a write to any but the stored spelling would show as a second file.
    private sealed class CaseBlindCalls : PortableFileCalls
    {
        public override Stat StatOf(string path) => base.StatOf(Stored(path));

        private static string Stored(string path)
        {
            if (Path.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
                return path;
            var folder = Stored(parent);
            var wanted = Path.Join(folder, Path.GetFileName(path));
            var entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
            return Array.Find(entries, entry => entry.Equals(wanted, StringComparison.OrdinalIgnoreCase)) ?? wanted;
        }
    }
}

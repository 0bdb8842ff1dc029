using System.Text.RegularExpressions;

namespace Sprk.Tests.Support;

/// <summary>Files to create, and a transcript to run against the real binary. docs/contributing.md has the format.</summary>
internal sealed partial record Scenario(string Title, Dictionary<string, string> Files, string Transcript)
{
    public static IEnumerable<Scenario> ReadAll(string text)
    {
        foreach (var (title, body) in Parts(text, Heading()))
        {
            var files = Parts(body, FileMark()).ToDictionary();
            Assert.True(files.Remove("run", out var transcript), $"'{title}' has no part '-- run --'");
            yield return new(title, files, transcript);
        }
    }

    /// <summary>
    /// Runs a transcript: each command must give exactly its output and status, and each '!' text on standard error.
    /// </summary>
    public static void Play(Sandbox sandbox, string transcript)
    {
        Programs.Need(CommonProgramsIn(transcript));
        var exchanges = ("\n" + transcript.TrimEnd('\n')).Split("\n$ ").Skip(1).ToList();
        Assert.NotEmpty(exchanges);
        foreach (var lines in exchanges.Select(exchange => exchange.Split('\n')))
        {
            var more = lines
                .Skip(1)
                .TakeWhile(line => line.StartsWith("> ", StringComparison.Ordinal))
                .Select(line => line[2..])
                .ToList();
            var command = string.Join('\n', more.Prepend(lines[0]));
            var rest = lines
                .Skip(1 + more.Count)
                .ToLookup(line =>
                    line.StartsWith("! ", StringComparison.Ordinal) ? "error"
                    : Status().IsMatch(line) ? "status"
                    : "output"
                );
            var (status, output, error) = sandbox.Shell(command);
            var report = $"$ {command}\n--- output\n{output}--- errors\n{error}--- exit status {status}\n";
            var expected = string.Concat(rest["output"].Select(line => line + "\n"));
            Assert.True(output == expected, $"{report}expected the output\n{expected}");
            Assert.True($"[{status}]" == (rest["status"].SingleOrDefault() ?? "[0]"), $"{report}expected another exit status");
            Assert.All(rest["error"], line =>
                Assert.True(error.Contains(line[2..], StringComparison.Ordinal), $"{report}expected among the errors: {line[2..]}")
            );
            Assert.DoesNotContain("Unhandled exception", error, StringComparison.Ordinal);
        }
    }

    /// <summary>Those in a folder's files, by file and title. SPRK_SCENARIOS leaves out the files without that word.</summary>
    public static Dictionary<string, Scenario> InFolder(string folder) =>
        Directory
            .GetFiles(Repository.PathOf(folder), $"*{Environment.GetEnvironmentVariable("SPRK_SCENARIOS")}*.txt")
            .Order()
            .SelectMany(path =>
                ReadAll(File.ReadAllText(path))
                    .Select(scenario => ($"{Path.GetFileNameWithoutExtension(path)}: {scenario.Title}", scenario))
            )
            .ToDictionary();

    public void Play(Sandbox sandbox)
    {
        Programs.Need(Needs().Match(Title).Groups[1].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries));
        foreach (var (path, text) in Files)
            sandbox.Write(path, text);
        Play(sandbox, Transcript);
    }

    public static string[] CommonProgramsIn(string transcript) =>
        [.. CommonPrograms().Matches(transcript).Select(match => match.Groups[1].Success ? match.Value : "git")];

    private static IEnumerable<(string Name, string Body)> Parts(string text, Regex mark) =>
        mark.Split(text).Skip(1).Chunk(2).Select(pair => (pair[0], pair[1]));

    // These need no mention in a title. The samples' -g runs git.
    [GeneratedRegex(@"\b(git|iconv|python3)\b|--gitinit|(?<=sprk .*) -(?:g[rlbf]+|g -f|g >)")]
    private static partial Regex CommonPrograms();

    [GeneratedRegex(@"^=== (.+)\n", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^-- (.+) --\n", RegexOptions.Multiline)]
    private static partial Regex FileMark();

    [GeneratedRegex(@"^\[\d+\]$")]
    private static partial Regex Status();

    [GeneratedRegex(@"\(needs (.+)\)$")]
    private static partial Regex Needs();
}

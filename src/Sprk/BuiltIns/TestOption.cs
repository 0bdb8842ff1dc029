using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary><c>--test</c>: runs each transcript in an empty folder, with a home of its own.</summary>
internal static class TestOption
{
    // Its length is the number of --test runs around this one.
    private const string DepthVariable = "SPRK_TEST_DEPTH";
    private const int MostDepth = 3;

    public static void Test(ToolTask task, ToolResolver resolver)
    {
        var run = task.Frame.Run;
        run.Hooks.RequireTrust(run.Tool, run.Options);
        var chosen = task.Args is [var title] ? Titled(title, run.Tool.Transcripts) : run.Tool.Transcripts;
        if (run.Environment.Variable(DepthVariable)?.Length >= MostDepth)
            throw new SprkException(Codes.Cycle, "a transcript runs --test, which runs that transcript");
        task.Queue($"run {Phrases.Count(chosen.Count, "transcript")}", () =>
        {
            var failed = chosen.Count(transcript => !Passes(transcript, run, resolver));
            if (!run.Options.PrintsFailuresOnly)
                run.Environment.Output.WriteLine($"{chosen.Count - failed} passed, {failed} failed");
            run.State.Status = failed > 0 ? 1 : 0;
        });
    }

    // A whole title wins over those that only contain it.
    private static List<Transcript> Titled(string title, List<Transcript> all)
    {
        var found = all.FindAll(transcript => transcript.Title == title);
        if (found.Count == 0)
            found = all.FindAll(transcript => transcript.Title?.Contains(title, StringComparison.OrdinalIgnoreCase) == true);
        if (found.Count > 0)
            return found;
        var titles = all.Select(transcript => transcript.Title).OfType<string>();
        throw new SprkException(Codes.Usage, $"there is no test '{title}'", hint: Suggestion.For(title, titles));
    }

    private static bool Passes(Transcript transcript, Run run, ToolResolver resolver)
    {
        using var scratch = new Scratch();
        var work = scratch.AddFolder("work");
        var environment = Sandbox(scratch, run, resolver);
        foreach (var (command, expected, status) in transcript.Exchanges)
        {
            var launch = new Launch([Conventions.Current.Shell, "-c", command], work, environment);
            var result = Child.Capture(launch, run.Environment.Interruption);
            run.Cancellation.ThrowIfCancellationRequested();
            var wanted = Lines(expected, status);
            var got = Lines(LineEndings.Split(result.Output), result.Status);
            if (status == result.Status && wanted.SequenceEqual(got))
                continue;
            var output = run.Environment.Output;
            var place = transcript.Place;
            var where = $"{FaultView.PathOf(place.Source!, run.Inputs.Folder)}:{place.Line}";
            var title = transcript.Title is null ? "" : $": {transcript.Title}";
            output.WriteLine($"{Tint.Red.Paint("FAIL", output.HasColour)} {where}{title}\n  $ {command}");
            PrintDiff(wanted, got, output);
            Array.ForEach(LineEndings.Split(result.Error), line => output.WriteLine($"  ! {line}"));
            output.Flush();
            return false;
        }

        return true;
    }

    // A transcript cannot show blanks at the end of a line or of the output, so they do not count.
    private static List<string> Lines(IEnumerable<string> output, int status)
    {
        var lines = output.Select(line => line.TrimEnd()).ToList();
        while (lines is [.., ""])
            lines.RemoveAt(lines.Count - 1);
        if (status != 0)
            lines.Add($"[{status}]");
        return lines;
    }

    private static void PrintDiff(List<string> wanted, List<string> got, OutputWriter output)
    {
        void PrintSame(string line) => output.WriteLine($"   {line}");
        void PrintMissing(string line) => output.WriteLine(Tint.Red.Paint($"  -{line}", output.HasColour));
        void PrintExtra(string line) => output.WriteLine(Tint.Green.Paint($"  +{line}", output.HasColour));

        var at = 0;
        foreach (var hunk in LineDiff.Of(wanted, got))
        {
            wanted[at..hunk.OldStart].ForEach(PrintSame);
            wanted[hunk.OldStart..hunk.OldEnd].ForEach(PrintMissing);
            got[hunk.NewStart..hunk.NewEnd].ForEach(PrintExtra);
            at = hunk.OldEnd;
        }

        wanted[at..].ForEach(PrintSame);
    }

    private static Dictionary<string, string> Sandbox(Scratch scratch, Run run, ToolResolver resolver)
    {
        var environment = run.Environment.Variables();
        var settings = string.Concat(
            resolver.TestVariables(run.Tool, Path.Join(scratch.Folder, "work"))
                .Select(pair => $"{pair.Name}={ShellWords.Quote(pair.Value)} ")
        );
        foreach (var name in new[] { "sprk", run.Hooks.Command }.Distinct())
            scratch.Add(
                Path.Join("bin", name),
                $"#!/bin/sh\n{settings}exec {ShellWords.Join(OwnProgram.Words)} \"$@\"\n",
                Modes.PrivateFolder
            );
        var home = scratch.AddFolder("home");
        environment["HOME"] = home;
        environment["XDG_CONFIG_HOME"] = Path.Join(home, ".config");
        environment["XDG_STATE_HOME"] = Path.Join(home, ".local/state");
        environment["XDG_DATA_HOME"] = Path.Join(home, ".local/share");
        environment["XDG_CACHE_HOME"] = Path.Join(home, ".cache");
        environment["PATH"] = Path.Join(scratch.Folder, "bin") + Path.PathSeparator + environment.GetValueOrDefault("PATH");

        // Git sets these for its hooks, and they would lead a transcript's git to the user's repository and settings.
        Array.ForEach(
            ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_CONFIG_GLOBAL"],
            name => environment.Remove(name)
        );
        environment["PWD"] = Path.Join(scratch.Folder, "work");
        environment["BROWSER"] = "true";
        environment[DepthVariable] = run.Environment.Variable(DepthVariable) + "x";
        return environment;
    }
}

using Sprk.Arguments;
using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.Hosting;

/// <summary>Starts cookiecutter or copier for one generation.</summary>
/// <param name="template">The template.</param>
/// <param name="frame">The frame of the block, whose root is the scratch folder.</param>
/// <param name="live">The run of the command line, which has the terminal even when the frame is a replay's.</param>
internal sealed class TemplateProgram(ForeignTemplate template, Frame frame, Run live)
{
    private readonly List<string> start = Locate(template.Program, live.Environment);

    public RunEnvironment Environment => live.Environment;

    public string Output => frame.Root;

    public bool IsRefresh => live.Options.IsRefresh;

    /// <summary>Whether questions go to the user. They do not when a run is only worked out again for its record.</summary>
    public bool MayAsk => Environment.CanAsk && !live.Options.Agrees && (IsRefresh || frame.Run == live);

    public ToolSource Source => live.Hooks.SourceOf(frame.Run.Tool, Environment.Folder);

    public string NewFolder(string name) => live.Generators.NewFolder(name);

    /// <summary>Writes a scratch file. Answers go by file, since other users can see the words of a command.</summary>
    public string NewFile(string name, string text)
    {
        var path = Path.Join(NewFolder("input"), name);
        File.WriteAllText(path, text);
        return path;
    }

    public void ClearOutput() => FileSystem.Names(Output).ForEach(name => new Disk().Delete(Path.Join(Output, name)));

    /// <summary>Asks a question for the program. Null leaves it to the template's default.</summary>
    public string? Ask(TemplateVariable variable)
    {
        var fallback = variable.Default is null ? "" : variable.TextOf(variable.Default);
        var choices = variable.Choices.ConvertAll(PlainData.TextOf);
        var isWorkedOut = TemplateVariable.HasJinja(fallback) || choices.Exists(TemplateVariable.HasJinja);
        var question = variable.Help.Length > 0 ? variable.Help : variable.Name;
        if (isWorkedOut)
            question += $" (leave it empty for {fallback})";
        var type = variable.Kind == VariableKind.Boolean ? ArgumentType.Boolean : ArgumentType.Text;
        var rules = new Rules { Secret = variable.IsSecret, Type = type };
        var check = new RuleCheck(rules, choices.Count == 0 || isWorkedOut ? null : choices, Environment.Folder);
        var prompts = new Prompts(Environment, live.Reporter);
        var answer = Values.Text(prompts.Ask(ControlCharacters.Replace(question), check, isWorkedOut ? "" : fallback));
        return isWorkedOut && answer.Length == 0 ? null : answer;
    }

    /// <summary>Shows what a refresh is about to run, and throws unless the user agrees.</summary>
    public void RequireConsent() =>
        live.Generators.RequireConsent([ShellWords.Join([.. start, template.Folder]), .. template.Code]);

    /// <param name="words">What follows the program's name.</param>
    /// <param name="asks">Whether it needs the terminal for its questions.</param>
    public void Run(List<string> words, bool asks)
    {
        var variables = Environment.Variables();
        variables["PWD"] = Output;

        // Python would leave compiled extensions in the template, and a git hook's variables would point at its repository.
        variables["PYTHONDONTWRITEBYTECODE"] = "1";
        foreach (var name in (string[])["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"])
            variables.Remove(name);
        var launch = Environment.Launch([.. start, .. words], Output, variables);
        var status = asks ? RunOnTerminal(launch) : CommandRunner.RunToEnd(launch, null, frame.Task, frame.Run);
        live.Cancellation.ThrowIfCancellationRequested();
        if (status == 0)
            return;
        var hint = IsRefresh ? "if it refuses a recorded answer, change that with --answer NAME=VALUE" : null;
        var message = $"{template.Program} failed with exit status {status}";
        throw new SprkException(new Fault(Codes.CommandFailed, message, default, hint) { Status = status });
    }

    private static List<string> Locate(string program, RunEnvironment environment)
    {
        List<List<string>> ways = [[program], ["uvx", program], ["pipx", "run", program]];
        return ways.Find(words => new Launch(words, environment.Folder, environment.Variables()).Locate() is not null)
            ?? throw new SprkException(
                Codes.CommandFailed,
                $"this template needs {program}, and neither that nor uvx or pipx is on the PATH",
                hint: $"install it, such as with 'pip install --user {program}' or 'conda install -c conda-forge {program}'"
            );
    }

    private int RunOnTerminal(Launch launch)
    {
        Environment.Interruption.Listen();
        var staysOutOfPatch = live.Options.IsDryRun && !Environment.Output.IsTerminal;
        return Child.Run(staysOutOfPatch ? launch with { Output = Environment.Error.Stream } : launch, Environment.Interruption);
    }
}

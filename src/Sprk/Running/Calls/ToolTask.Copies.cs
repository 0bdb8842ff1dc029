using System.Reflection;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Refresh;
using Sprk.Running;
using Sprk.Text;

namespace Sprk;

// Making a project: from template files or another generator, and with a record.
public sealed partial class ToolTask
{
    /// <summary>Queues a copy of a file, or of a folder's contents, with the holes in its names and text filled.</summary>
    /// <param name="source">The file or folder: a full path, or one from the program's own folder.</param>
    /// <param name="destination">Where it goes.</param>
    /// <param name="ifExists">What happens to a different file.</param>
    /// <param name="skip">What is left out, in the patterns of <c>.gitignore</c>.</param>
    /// <param name="raw">What is copied unfilled, in the same patterns.</param>
    /// <param name="once">Whether a refresh leaves the files to the user.</param>
    /// <param name="delimiters">What marks a hole, in place of doubled braces.</param>
    public void Copy(
        string source,
        string destination = ".",
        IfExists ifExists = IfExists.Ask,
        IEnumerable<string>? skip = null,
        IEnumerable<string>? raw = null,
        bool once = false,
        (string Open, string Close)? delimiters = null
    )
    {
        if (source.Length == 0 || source.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a template's path cannot be empty or hold a NUL character");
        var path = Paths.Full(AppContext.BaseDirectory, source);
        var folder = new TemplateFolder(path, DelimitersOf(delimiters), [.. raw ?? []], [.. skip ?? []]);
        var target = FolderOrFile(destination);
        var overwrite = OverwriteOf(ifExists);
        var scope = Frame.BuildScope;
        void Plan(Planner planner) =>
            planner.PlanFiles(path, once, _ => new CopyPlanner(folder, planner, scope, target, overwrite).Plan());
        void AddTo(Digest digest) =>
            WorkDigest.AddTemplate(folder, scope with { NotesReads = false }, digest.Add(Root).Add($"{overwrite} {destination}"));
        Queue(new FileEffect(Plan) { AddTo = AddTo });
    }

    /// <summary>As <see cref="Copy"/>, from the resources of an assembly whose names are paths, such as <c>kit/src/main.c</c>.</summary>
    /// <param name="source">The folder that those names start with, or one whole name.</param>
    /// <param name="destination">Where it goes.</param>
    /// <param name="ifExists">What happens to a different file.</param>
    /// <param name="skip">What is left out, in the patterns of <c>.gitignore</c>.</param>
    /// <param name="raw">What is copied unfilled, in the same patterns.</param>
    /// <param name="once">Whether a refresh leaves the files to the user.</param>
    /// <param name="delimiters">What marks a hole, in place of doubled braces.</param>
    /// <param name="assembly">The assembly; by default, the program's.</param>
    public void CopyEmbedded(
        string source,
        string destination = ".",
        IfExists ifExists = IfExists.Ask,
        IEnumerable<string>? skip = null,
        IEnumerable<string>? raw = null,
        bool once = false,
        (string Open, string Close)? delimiters = null,
        Assembly? assembly = null
    )
    {
        var owner = assembly ?? Assembly.GetEntryAssembly() ?? throw new SprkException(Codes.BadValue, "name the assembly of the files");
        var path = Gate.Queue(() => Frame.Run.Inputs.LiveRun(Frame.Run).Embedded.PathOf(owner, source));
        Copy(path, destination, ifExists, skip, raw, once, delimiters);
    }

    /// <summary>Fills the holes of a text now, from the arguments and state. The text is code, so keep users' words out of it.</summary>
    /// <param name="text">The text.</param>
    /// <param name="delimiters">What marks a hole, in place of doubled braces.</param>
    public string Fill(string text, (string Open, string Close)? delimiters = null)
    {
        var place = new SourceRange(new("text", text), 0, text.Length);
        var holes = HoleScanner.Scan(text, place, DelimitersOf(delimiters), asLines: true);
        return Gate.Queue(() => holes.Fill(Frame.CurrentScope));
    }

    /// <summary>Does work now in an empty scratch folder, even in a dry run, and queues a copy of what is left there.</summary>
    /// <param name="work">The work, which gets a task of its own, whose root is that folder.</param>
    /// <param name="destination">Where the files go. The scratch folder has the same name.</param>
    /// <param name="ifExists">What happens to a different file.</param>
    /// <param name="skip">What is left out, in the patterns of <c>.gitignore</c>.</param>
    /// <param name="unwrap">Whether the generator may make a folder of that name, whose contents are then copied.</param>
    public void Generate(
        Action<ToolTask> work,
        string destination = ".",
        IfExists ifExists = IfExists.Ask,
        IEnumerable<string>? skip = null,
        bool unwrap = false
    )
    {
        void PerformIn(Frame scratch)
        {
            var inner = new ToolTask(scratch, Args);
            try
            {
                Calls.Perform(() => work(inner));
            }
            finally
            {
                inner.Gate.Close();
            }
        }

        var target = FolderOrFile(destination);
        Gate.StandAside(() => GeneratorBlock.Perform(Frame, PerformIn, target, [.. skip ?? []], OverwriteOf(ifExists), unwrap));
    }

    /// <summary>Queues a record of this run in the root, so that <c>--refresh</c> can bring the project up to date.</summary>
    /// <remarks>To make or refresh a record, the run's calls are made again, and only their file changes count.</remarks>
    public void Record() => Gate.Queue(() => Recorder.Queue(Frame));

    private static Delimiters DelimitersOf((string Open, string Close)? given)
    {
        var (open, close) = given ?? (Delimiters.Default.Open, Delimiters.Default.Close);
        if (string.IsNullOrEmpty(open) || string.IsNullOrEmpty(close))
            throw new SprkException(Codes.BadValue, "a delimiter cannot be empty");
        return new(open, close, Variables: null);
    }
}

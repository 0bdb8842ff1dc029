using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Surroundings;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>What a run asks of the program that hosts it. The defaults suit a single tool; a toolbox overrides them.</summary>
/// <param name="environment">The invocation's folder, streams and variables.</param>
/// <param name="command">What users type to run the tool.</param>
internal class RunHooks(RunEnvironment environment, string command)
{
    public RunEnvironment Environment => environment;

    /// <summary>What users type to run the tool.</summary>
    public virtual string Command => command;

    /// <summary>What users type before <c>--undo</c> to reach this run's journal.</summary>
    public virtual string UndoCommand => Command;

    /// <summary>The words of the command line that chose the tool, in a form that does so from any folder.</summary>
    public virtual List<string> ChoosingWords => [];

    /// <summary>The folder that <c>@root project</c> means, if the host knows one.</summary>
    public virtual string? ProjectFolder => null;

    /// <summary>The folder of the transcript that started this run, if one did.</summary>
    public virtual string? TranscriptFolder => null;

    /// <summary>Where the journal is kept.</summary>
    public virtual string StateFolder => environment.StateFolder("sprk");

    /// <summary>What users type before an option of a tool, which for a module ends with its name.</summary>
    public string CommandOf(Tool tool) => tool.Module is { } module ? $"{Command} {module.FullName}" : Command;

    /// <summary>What <c>--version</c> prints.</summary>
    public string VersionOf(Tool tool) => tool.Version is null ? $"sprk v{Release.Version}" : $"{Command} {tool.Version}";

    /// <summary>Throws unless the user lets the tool run steps.</summary>
    public virtual void RequireTrust(Tool tool, RunOptions options) { }

    /// <summary>The user's own snippets.</summary>
    public virtual IReadOnlyDictionary<string, string> StoredSnippets() => new Dictionary<string, string>();

    /// <summary>Called for each folder that <c>@enter</c> created, once the build is final.</summary>
    public virtual void Entered(string folder) { }

    /// <summary>Where a tool came from, for the record of a project in <paramref name="root"/>.</summary>
    public virtual ToolSource SourceOf(Tool tool, string root) =>
        // Under the default name, any other program would take the project for its own, and a refresh would remove its files.
        tool.Name == Document.DefaultName ? new(command) { IsUnnamed = true } : new(tool.Name);

    /// <summary>The current version of a recorded tool.</summary>
    public virtual Tool Recall(ToolSource source, string root, Tool current)
    {
        var own = SourceOf(current, root);
        if (own.IsSameAs(source))
            return current;
        throw new SprkException(
            Codes.UnknownTool,
            $"this project was made by the tool '{source.Name}', not by '{own.Name}'",
            hint: "if the tool has a new name, change it in .sprk/record.json"
        );
    }
}

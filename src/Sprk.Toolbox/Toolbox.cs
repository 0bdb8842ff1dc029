using System.Collections;
using Sprk.Diagnostics;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Surroundings;

namespace Sprk;

/// <summary>
/// Several tools behind one command, with an active one. A project's Sprkfile, the user's own and installed tools are laid over
/// them.
/// </summary>
public sealed class Toolbox : IEnumerable<Tool>
{
    private Host? host;

    /// <summary>Makes a toolbox.</summary>
    /// <param name="name">
    /// The command's name, and that of its configuration and state folders; by default, the name that the program was started
    /// by.
    /// </param>
    public Toolbox(string? name = null) => Name = name ?? ProgramName.Read();

    /// <summary>The built-in <c>-B, --backup</c>, for the page of a tool in a toolbox.</summary>
    public static Option Backup => new("-B, --backup [DIR]", "save the personal Sprkfile here, or in DIR");

    /// <summary>The built-in <c>-U, --update</c>, for the page of a tool in a toolbox.</summary>
    public static Option Update => new("-U, --update [DIR]", "lay the Sprkfile here, or in DIR, over these tools");

    /// <summary>The built-in <c>-S, --switch</c>, for the page of a tool in a toolbox.</summary>
    public static Option Switch => new("-S, --switch [TOOL]", "switch to TOOL, or list the tools");

    /// <summary>The command's name.</summary>
    public string Name { get; }

    /// <summary>Whether it has the sample tools too.</summary>
    public bool HasSamples { get; init; } = true;

    /// <summary>
    /// The tool that runs until the user switches; by default, the first one added, or else the sample <c>combined</c>.
    /// </summary>
    public string? Default { get; set; }

    /// <summary>Takes further steps and built-ins, for all its tools and Sprkfiles.</summary>
    public Host Host => host ??= new();

    internal List<Tool> Tools { get; } = [];

    internal Host? AddedHost => host;

    /// <summary>Adds a tool, which hides a sample of the same name.</summary>
    /// <param name="tool">The tool.</param>
    /// <exception cref="SprkException">It has a tool of that name.</exception>
    public void Add(Tool tool)
    {
        if (Find(tool.Name) is not null)
            throw new SprkException(Codes.Syntax, $"this toolbox has a tool '{tool.Name}' already");
        Tools.Add(tool);
    }

    /// <inheritdoc cref="Tool.RunAsync"/>
    public Task<int> RunAsync(IEnumerable<string> args, RunContext? context = null, CancellationToken cancellation = default)
    {
        foreach (var tool in Tools)
            Engine.CheckDefinition(tool);
        if (Tools.Count == 0 && !HasSamples)
            throw new SprkException(Codes.UnknownTool, "this toolbox has no tools");
        if (Default is not null && Find(Default) is null && !(HasSamples && Samples.Names.Contains(Default)))
            throw new SprkException(Codes.UnknownTool, $"the default tool '{Default}' is not in this toolbox");
        return Engine.Start(args, context, MakeEngine, cancellation);

        Engine MakeEngine(RunEnvironment environment, Reporter reporter) => new Session(this, environment, reporter).Engine;
    }

    /// <summary>The tools that were added.</summary>
    public IEnumerator<Tool> GetEnumerator() => Tools.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal Tool? Find(string name) => Tools.Find(tool => tool.Name == name);
}

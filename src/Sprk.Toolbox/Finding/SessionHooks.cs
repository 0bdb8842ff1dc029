using Sprk.Arguments;
using Sprk.Keeping;
using Sprk.Model;
using Sprk.Running;
using Sprk.Sharing;

namespace Sprk.Finding;

/// <summary>Gives a run what a toolbox adds: trust, snippets, places, and where a tool came from.</summary>
internal sealed class SessionHooks(Session session) : RunHooks(session.Environment, session.Toolbox.Name)
{
    public override string Command => Environment.Variable(TranscriptVariables.Command) ?? session.Chooser.Command ?? base.Command;

    // A Sprkfile that is run by its own name shares the journal of sprk itself.
    public override string UndoCommand => session.Toolbox.Name == "sprk" && session.Catalog.Local is not null ? "sprk" : Command;

    public override List<string> ChoosingWords => session.Chooser.ChoosingWords;

    public override string? TranscriptFolder => Environment.Variable(TranscriptVariables.Home);

    public override string? ProjectFolder => TranscriptFolder ?? session.Chooser.ProjectFolder;

    public override string StateFolder => session.Stores.StateFolder;

    public override void RequireTrust(Tool tool, RunOptions options) => session.Trust.Require(tool, options);

    public override IReadOnlyDictionary<string, string> StoredSnippets() =>
        session.Stores.Snippets.Read().DistinctBy(row => row[0]).ToDictionary(row => row[0], row => row[1]);

    public override void Entered(string folder) => PlaceOptions.AddCreated(folder, session.Stores);

    public override ToolSource SourceOf(Tool tool, string root) => Provenance.Of(tool, root, session);

    public override Tool Recall(ToolSource source, string root, Tool current) => Provenance.Recall(source, root, current, session);
}

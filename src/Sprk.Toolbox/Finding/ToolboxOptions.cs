using Sprk.Arguments;
using Sprk.Generating;
using Sprk.Hosting;
using Sprk.Keeping;
using Sprk.Model;
using Sprk.Sharing;

namespace Sprk.Finding;

/// <summary>The built-in options that a toolbox adds to the library's.</summary>
internal sealed class ToolboxOptions(Session session)
{
    private const string Choosing = "Choosing a tool";
    private const string Owning = "Making it your own";
    private const string Keeping = "Snippets and places";

    public void AddAll()
    {
        AddSetting(Choosing, "--using TOOL", "use this tool, folder or git URL, for one run", BuiltInKind.Using, Offer.Tools);
        AddSetting(Choosing, "--sprkfile PATH", "use this Sprkfile", BuiltInKind.Sprkfile, Offer.Files);
        AddSetting(Choosing, "--trust", "trust the project's Sprkfile from now on", BuiltInKind.Trust);
        CommandTool.AddBuiltIn(session.Engine, Choosing);
        AddPersonal(Choosing, "--switch [TOOL]", "make TOOL the active one, or list the tools", Switch, Offer.Tools);
        Add(Engine.WritingGroup, "--init", "write a small starter Sprkfile here", PersonalFile.Init);
        AddPersonal(
            Owning,
            "--backup [DIR]",
            "save your personal Sprkfile, or the samples, here or in DIR",
            PersonalFile.Backup,
            Offer.Folders
        );
        AddPersonal(
            Owning,
            "--update [DIR]",
            "check the Sprkfile here or in DIR, and make it your personal one",
            PersonalFile.Update,
            Offer.Files
        );
        Add(
            Owning,
            "--export TOOL DIR",
            "write a tool, with all that it uses, as a folder that works alone",
            Export.Perform,
            Offer.Tools,
            Offer.Folders
        );
        AddPersonal(
            Owning,
            "--install SOURCE",
            "install the tools of a folder, or of a git URL or URL#REF:DIR",
            Installation.Install,
            Offer.Folders
        );
        AddPersonal(Owning, "--uninstall NAME", "remove an installed tool", Installation.Uninstall, Offer.InstalledTools);
        Add(Keeping, "--snippets [NAME]", "list the snippets, or print one", SnippetOptions.Show, Offer.Snippets);
        Add(
            Keeping,
            "--snip NAME [SOURCE]",
            "store a snippet from standard input, FILE, FILE:10-20, FILE#REGION or clipboard:",
            SnippetOptions.Store,
            Offer.Snippets,
            Offer.Files
        );
        AddSetting(Keeping, "--into SPRKFILE", "make --snip write a @snippet block in that file", BuiltInKind.Into, Offer.Files);
        Add(Keeping, "--unsnip NAME", "remove a stored snippet", SnippetOptions.Remove, Offer.Snippets);
        Add(Keeping, "--clip NAME", "copy a snippet to the clipboard", SnippetOptions.Clip, Offer.Snippets);
        Add(Keeping, "--places", "list the project folders that sprk created or you marked", PlaceOptions.List);
        Add(Keeping, "--mark [NAME]", "add this folder to the places", PlaceOptions.Mark);
        Add(Keeping, "--unmark NAME", "take a place off the list", PlaceOptions.Unmark, Offer.Places);
        session.Engine.AddAction(
            Keeping,
            "--go NAME",
            "print a place's path; with the completion script loaded, go there",
            call => PlaceOptions.Go(call, session),
            [Offer.Places],
            isPersonal: false,
            BuiltInKind.Go
        );
    }

    private void AddSetting(string group, string flags, string description, BuiltInKind kind, params Offer[] offers) =>
        session.Engine.AddSetting(group, flags, description, kind, offers);

    private void Add(string group, string flags, string description, Action<BuiltInCall, Session> work, params Offer[] offers) =>
        session.Engine.AddAction(group, flags, description, call => work(call, session), offers, isPersonal: false, default);

    // A project's Sprkfile is likely to want these words for itself.
    private void AddPersonal(string group, string flags, string description, Action<BuiltInCall, Session> work, Offer offer) =>
        session.Engine.AddAction(group, flags, description, call => work(call, session), [offer], isPersonal: true, default);

    private static void Switch(BuiltInCall call, Session session)
    {
        if (call.Args is not [var name])
        {
            call.Print(
                string.Concat(session.Catalog.Names().Select(other => $"{(other == call.Tool.Name ? '*' : ' ')} {other}\n"))
            );
            return;
        }

        var tool = session.Catalog.Get(name);
        if (tool.Faults.Count > 0)
            throw new SprkException(tool.Faults);
        var page = call.PageOf(tool);
        call.Queue($"switch to {name}", () =>
        {
            session.Stores.Settings.Set(session.SwitchKey, name);
            session.Environment.Output.Write(page);
        });
    }
}

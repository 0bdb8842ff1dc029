using Sprk.BuiltIns;
using Sprk.Keeping;
using Sprk.Sharing;

namespace Sprk.Finding;

/// <summary>The built-in options that a toolbox adds to the library's.</summary>
internal static class ToolboxOptions
{
    private const string Choosing = "Choosing a tool";
    private const string Owning = "Making it your own";
    private const string Keeping = "Snippets and places";

    public static void AddTo(Session session)
    {
        void Add(string group, string flags, string description, Action<ToolTask, Session>? call, params string[] offers) =>
            session.BuiltIns.Add(
                new(group, flags, description, call is null ? null : task => call(task, session), offers)
                {
                    IsPersonal =
                        flags.AsSpan(0, flags.Contains(' ') ? flags.IndexOf(' ') : 0)
                            is "--backup"
                                or "--update"
                                or "--switch"
                                or "--install"
                                or "--uninstall",
                }
            );

        Add(Choosing, "--using TOOL", "use this tool, folder or git URL, for one run", null, "tools");
        Add(Choosing, "--sprkfile PATH", "use this Sprkfile", null, "files");
        Add(Choosing, "--trust", "trust the project's Sprkfile from now on", null);
        Add(Choosing, "--switch [TOOL]", "make TOOL the active one, or list the tools", Switch, "tools");
        Add(BuiltInList.Writing, "--init", "write a small starter Sprkfile here", PersonalFile.Init);
        Add(
            Owning,
            "--backup [DIR]",
            "save your personal Sprkfile, or the samples, here or in DIR",
            PersonalFile.Backup,
            "folders"
        );
        Add(
            Owning,
            "--update [DIR]",
            "check the Sprkfile here or in DIR, and make it your personal one",
            PersonalFile.Update,
            "files"
        );
        Add(
            Owning,
            "--export TOOL DIR",
            "write a tool, with all that it uses, as a folder that works alone",
            Export.Perform,
            "tools",
            "folders"
        );
        Add(
            Owning,
            "--install SOURCE",
            "install the tools of a folder, or of a git URL or URL#REF",
            Installation.Install,
            "folders"
        );
        Add(Owning, "--uninstall NAME", "remove an installed tool", Installation.Uninstall, "installed");
        Add(Keeping, "--snippets [NAME]", "list the snippets, or print one", SnippetOptions.Show, "snippets");
        Add(
            Keeping,
            "--snip NAME [SOURCE]",
            "store a snippet from standard input, FILE, FILE:10-20, FILE#REGION or clipboard:",
            SnippetOptions.Store,
            "snippets",
            "files"
        );
        Add(Keeping, "--into SPRKFILE", "make --snip write a @snippet block in that file", null, "files");
        Add(Keeping, "--unsnip NAME", "remove a stored snippet", SnippetOptions.Remove, "snippets");
        Add(Keeping, "--clip NAME", "copy a snippet to the clipboard", SnippetOptions.Clip, "snippets");
        Add(Keeping, "--places", "list the project folders that sprk created or you marked", PlaceOptions.List);
        Add(Keeping, "--mark [NAME]", "add this folder to the places", PlaceOptions.Mark);
        Add(Keeping, "--unmark NAME", "take a place off the list", PlaceOptions.Unmark, "places");
        Add(Keeping, "--go NAME", "print a place's path; with the completion script loaded, go there", PlaceOptions.Go, "places");
    }

    private static void Switch(ToolTask task, Session session)
    {
        if (task.Args is not [var name])
        {
            BuiltInList.Print(
                task,
                string.Concat(session.Catalog.Names().Select(other => $"{(other == task.Tool.Name ? '*' : ' ')} {other}\n"))
            );
            return;
        }

        var tool = session.Catalog.Get(name);
        var page = tool.Faults.Count == 0 ? task.Frame.Run.Page(tool) : throw new SprkException(tool.Faults);
        task.Queue($"switch to {name}", () =>
        {
            session.Stores.Settings.Set(session.SwitchKey, name);
            session.Environment.Output.Write(page);
        });
    }
}

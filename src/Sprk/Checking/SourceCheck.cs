using Sprk.Files;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Checks the file or folder that a step copies: that it exists, and the holes in its names and content.</summary>
internal sealed class SourceCheck(Checker checker, HoleCheck holes, Func<string> findUserHome, bool readsTemplates)
{
    public void Check(Step step, StepSource source, Process owner, bool followsCommand)
    {
        var word = source.Path;
        checker.HasUnseenSource |= word.Literal is null || followsCommand;
        if (word.Literal is null && !readsTemplates)
            return;
        if (MayNameAnything(word))
        {
            // The template is not known, so it may read any argument.
            checker.ReadAllLocals();
            return;
        }

        foreach (var path in StepSources.Of(word, step, owner, findUserHome()))
        {
            // An earlier command, perhaps one of another option, may create the source.
            var mayBeMadeLater = followsCommand && !Path.Exists(path);
            if (!mayBeMadeLater)
                CheckTemplate(StepSources.FolderOf(step, source, path), source);
        }
    }

    private static bool MayNameAnything(Word path) =>
        path.Text.Pieces is [{ Kind: not PieceKind.Literal } first, ..] && first.Text.Trim() != "sprk.dir";

    private void CheckTemplate(TemplateFolder folder, StepSource source)
    {
        var place = source.Path.Place;

        // This throws if the source is missing.
        var top = folder.Top(place);
        if (!readsTemplates)
            return;
        var fillsTopName = top.Stat.Kind != Kind.Folder && source.FillsFileName;

        // The folders above the Sprkfile are no part of the tool.
        var holdsSprkfile = place.Source is { } sprkfile && Paths.Holds(top.Path, sprkfile.Path);
        var names = new TemplateNames();
        foreach (var entry in folder.Walk(top))
        {
            if ((entry != top || !holdsSprkfile) && names.WarningFor(entry) is { } warning)
                checker.Faults.Add(warning);
            if (entry != top || fillsTopName)
                checker.Guard(() => holes.Check(folder.NameOf(entry)), place);
            if (entry.Stat.Kind == Kind.File)
                checker.Guard(() => holes.Check(folder.Read(entry).Text), place);
        }
    }
}

using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ModuleDirective()
    : Directive("@module DIR [NAME...]", "Gives the options of a subfolder's Sprkfile as NAME:OPTION. They run in that folder.")
{
    protected override Traits Traits => Traits.AddsToPage | Traits.NamesModule | Traits.YieldsToHost;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => RequirePlainWords(step.Words);

    public override void Declare(Step step, ToolBuilder builder)
    {
        // It would run among sprk's own stored copies, with commands that the user was never shown.
        if (step.Origin.Location.ReadBoundary is not null)
            throw new SprkException(
                Codes.Syntax,
                "a tool that is installed or fetched cannot have a module, which runs in a folder of a project",
                step.Place,
                "share options with @import and @extends"
            );
        builder.Add(new Module(NamesOf(step), step, builder.Tool, builder.NewModuleReader().Read));
    }

    private static List<string> NamesOf(Step step)
    {
        const string Allowed = "letters, digits, '-', '_' and '.'";
        if (step.Words is [var folder])
            return [RequireName(Path.GetFileName(FolderOf(step)), folder.Place, $"add a NAME of {Allowed} after the folder")];
        return step.Words[1..].ConvertAll(word => RequireName(word.Plain, word.Place, $"use {Allowed}"));
    }

    private static string RequireName(string name, SourceRange place, string hint) =>
        IsValidName(name) ? name : throw new SprkException(Codes.Syntax, $"'{name}' cannot name a module", place, hint);

    private static string FolderOf(Step step) =>
        Path.TrimEndingDirectorySeparator(step.Origin.Location.Locate(step.Words[0].Plain, step.Words[0].Place));

    // The name starts a flag, where a '.' must have a letter or digit after it.
    private static bool IsValidName(string name)
    {
        foreach (var part in name.Split('.'))
        {
            var startsWell = part.Length > 0 && char.IsLetterOrDigit(part[0]);
            if (!startsWell || !Array.TrueForAll(part.ToCharArray(), c => char.IsLetterOrDigit(c) || c is '-' or '_'))
                return false;
        }

        return true;
    }
}

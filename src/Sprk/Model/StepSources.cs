using Sprk.Files;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>Finds, without running anything, the files and folders beside a Sprkfile that a step may read.</summary>
internal static class StepSources
{
    /// <summary>What a word can name. A hole in it stands for any name, so only the first part that has one is searched.</summary>
    public static List<string> Of(Word word, Step step, Process? owner, string userHome)
    {
        var pieces = word.Text.Pieces;
        if (
            pieces is [{ Kind: PieceKind.Hole } first, { Kind: PieceKind.Literal, Text: ['/', ..] } second, ..]
            && first.Text.Trim() == "sprk.dir"
        )
            pieces = [second with { Text = "." + second.Text }, .. pieces[2..]];
        else if (pieces is [{ Kind: not PieceKind.Literal } lead, ..] && IsElsewhere(lead, owner))
            return [];
        var prefix = string.Concat(pieces.TakeWhile(piece => piece.Kind == PieceKind.Literal).Select(piece => piece.Text));
        prefix = word.IsUnderHome ? userHome + prefix[1..] : prefix;
        if (pieces.TrueForAll(piece => piece.Kind == PieceKind.Literal))
            return [step.Origin.Location.Locate(prefix, word.Place)];
        var folder = step.Origin.Location.Locate(prefix[..(prefix.LastIndexOf('/') + 1)] + ".", word.Place);
        var glob = Glob.Escape(prefix[(prefix.LastIndexOf('/') + 1)..]) + "*";
        return !Directory.Exists(folder)
            ? []
            :
            [
                .. FileSystem.Names(folder)
                    .Where(name => name != ".git" && Glob.MatchesName(glob, name))
                    .Select(name => Path.Join(folder, name)),
            ];
    }

    /// <summary>The template that a step reads at a path.</summary>
    public static TemplateFolder FolderOf(Step step, StepSource source, string path) =>
        new(path, step.Delimiters, source.RawGlobs, source.SkipGlobs);

    private static bool IsElsewhere(Piece lead, Process? owner)
    {
        var name = lead.Text.Trim().Split(' ', '|')[0];
        return name is "root" or "code" or "sprk.cwd"
            || name.StartsWith("env.", StringComparison.Ordinal)
            || (
                owner is Option option
                && option.Head.Arguments.Exists(argument =>
                    argument.Name == name && option.RulesOf(argument).Type is ArgumentType.File or ArgumentType.Folder
                )
            );
    }
}

using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Generating;

/// <summary><c>--generate DIR COMMAND...</c>: the built-in chooses a small tool, whose own option does the work.</summary>
internal static class CommandTool
{
    // Records hold this name, and the names of the option and its arguments.
    private const string Name = "sprk-generate";
    private const string Word = "generate";

    public static BuiltIn NewBuiltIn(string group) => new GenerateBuiltIn(group) { YieldsToPage = true, Offers = [Offer.Folders] };

    public static bool IsSourceOf(ToolSource source) => source is { Name: Name, File: null, Url: null };

    public static Tool Make(Session session)
    {
        var location = new SprkfileLocation(session.Stores.Folder) { Layer = Layers.Samples };
        return session.Engine.Build(session.Engine.Read(new Source("--" + Word, Samples.Text(Word)), location).Sections[0]);
    }

    /// <summary>The tool, if the words use the built-in. They are then rewritten for the tool's own option.</summary>
    public static Tool? Choose(List<string> words, Tool active, Session session)
    {
        if (session.Engine.TakeValue(Word, words, active) is null)
            return null;
        var at = words.FindIndex(word => word.Split('=')[0] == Flags.Prefix + Word);
        var tool = Make(session);
        words[at] = "--" + words[at][Flags.Prefix.Length..];
        var line = new CommandLine(words, new(tool, session.Engine.Services.BuiltIns));
        if (line.Uses.Find(use => use.BuiltIn?.Kind is BuiltInKind.Using or BuiltInKind.Sprkfile) is { } other)
            throw new SprkException(Codes.Usage, $"--{Word} does not go with --{other.BuiltIn!.Word}", hint: "it needs no tool");
        if (line.Uses is [.., { BuiltIn: null, Words: { Count: > 1 } given }])
        {
            var programAt = words.Count - (given.Count - 1);
            words[programAt] = ProgramFor(words[programAt], session.Environment.Folder);
        }

        return tool;
    }

    // The command runs in a scratch folder, where a path from the user's folder would lead nowhere.
    private static string ProgramFor(string word, string folder)
    {
        if (word.StartsWith('-'))
            throw new SprkException(
                Codes.Usage,
                $"'{word}' stands where --{Word} expects a program",
                hint: $"put sprk's own options before --{Word}"
            );
        return Paths.Parts(word).Length > 1 ? Paths.Full(folder, word) : word;
    }

    private sealed class GenerateBuiltIn(string group)
        : BuiltIn(group, "--generate DIR COMMAND...", "run another generator, put what it makes in DIR, and record it")
    {
        protected override Option MakeOption()
        {
            var option = base.MakeOption();
            option.Rules[option.Head.Arguments[^1].Label] = new() { Rest = true };
            return option;
        }
    }
}

using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Generating;

/// <summary><c>--generate DIR COMMAND...</c>: the built-in chooses a small tool, whose own option does the work.</summary>
internal static class CommandTool
{
    // Records hold this name, and the names of the option and its arguments.
    private const string Name = "sprk-generate";
    private const string Word = "generate";

    public static void AddBuiltIn(Engine engine, string group) =>
        engine.AddCommandSetting(
            group,
            "--generate DIR COMMAND...",
            "run another generator, put what it makes in DIR, and record it"
        );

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
        var tool = Make(session);
        if (session.Engine.HandOverCommand(Word, words, tool) is { } programAt)
            words[programAt] = ProgramFor(words[programAt], session.Environment.Folder);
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
}

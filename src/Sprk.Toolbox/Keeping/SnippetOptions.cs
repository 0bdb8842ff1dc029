using Sprk.BuiltIns;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;

namespace Sprk.Keeping;

/// <summary><c>--snippets</c>, <c>--snip</c>, <c>--unsnip</c> and <c>--clip</c>.</summary>
internal static class SnippetOptions
{
    public static void Show(ToolTask task, Session session) =>
        BuiltInList.Print(
            task,
            task.Args is [var name]
                ? Find(name, task, session)
                : string.Concat(session.Offers("snippets").Select(one => one + "\n"))
        );

    public static void Store(ToolTask task, Session session)
    {
        var name = task.Args[0];
        if (name.Length == 0 || !char.IsLetter(name[0]) || !name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-'))
            throw new SprkException(
                Codes.Usage,
                $"'{name}' cannot name a snippet",
                hint: "start with a letter, and use letters, digits, '_' and '-'"
            );
        var text = SnippetSource.Read(task.Args.ElementAtOrDefault(1), task, session);
        if (task.Frame.Run.Line.Value("into") is { } file)
        {
            SnippetBlock.Embed(name, text, Paths.Full(session.Environment.Folder, file), task, session);
            return;
        }

        if (session.Snippets().TryGetValue(name, out var old) && old != text)
            task.Confirm($"There is a different snippet '{name}'. Replace it?");
        task.Queue($"store the snippet '{name}'", () => session.Stores.Snippets.Set(name, text));
    }

    public static void Remove(ToolTask task, Session session)
    {
        var name = task.Args[0];
        if (!session.Snippets().ContainsKey(name))
            throw task.Tool.Snippets.ContainsKey(name)
                ? new(Codes.NotFound, $"'{name}' is a @snippet of the tool, not a stored one", hint: "remove it from the Sprkfile")
                : Unknown(name, session);
        task.Queue($"remove the snippet '{name}'", () => session.Stores.Snippets.Remove(name));
    }

    public static void Clip(ToolTask task, Session session)
    {
        var text = Find(task.Args[0], task, session);
        task.Queue($"copy '{task.Args[0]}' to the clipboard", () => new Clipboard(session.Environment).Write(text));
    }

    private static string Find(string name, ToolTask task, Session session) =>
        task.Tool.Snippets.GetValueOrDefault(name) ?? session.Snippets().GetValueOrDefault(name) ?? throw Unknown(name, session);

    private static SprkException Unknown(string name, Session session) =>
        new(
            Codes.NotFound,
            $"there is no snippet '{name}'",
            hint: Suggestion.For(name, session.Offers("snippets")) ?? "--snippets lists them"
        );
}

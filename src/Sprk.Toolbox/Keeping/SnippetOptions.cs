using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Model;

namespace Sprk.Keeping;

/// <summary><c>--snippets</c>, <c>--snip</c>, <c>--unsnip</c> and <c>--clip</c>.</summary>
internal static class SnippetOptions
{
    public static void Show(BuiltInCall call, Session session) =>
        call.Print(
            call.Args is [var name]
                ? Find(name, call, session)
                : string.Concat(session.Resolver.Offers(Offer.Snippets).Select(one => one + "\n"))
        );

    public static void Store(BuiltInCall call, Session session)
    {
        var name = call.Args[0];
        var isValidName = name.Length > 0 && char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-');
        if (!isValidName)
            throw new SprkException(
                Codes.Usage,
                $"'{name}' cannot name a snippet",
                hint: "start with a letter, and use letters, digits, '_' and '-'"
            );
        var text = SnippetSource.Read(call.Args.ElementAtOrDefault(1), session);
        if (call.Options.Into is { } file)
        {
            call.QueueSnippet(name, text, Paths.Full(session.Environment.Folder, file));
            return;
        }

        if (session.Hooks.StoredSnippets().TryGetValue(name, out var old) && old != text)
            call.Confirm($"There is a different snippet '{name}'. Replace it?");
        call.Queue($"store the snippet '{name}'", () => session.Stores.Snippets.Set(name, text));
    }

    public static void Remove(BuiltInCall call, Session session)
    {
        var name = call.Args[0];
        var isStored = session.Hooks.StoredSnippets().ContainsKey(name);
        if (!isStored && call.Tool.Snippets.ContainsKey(name))
            throw new SprkException(
                Codes.NotFound,
                $"'{name}' is a @snippet of the tool, not a stored one",
                hint: "remove it from the Sprkfile"
            );
        if (!isStored)
            throw Unknown(name, session);
        call.Queue($"remove the snippet '{name}'", () => session.Stores.Snippets.Remove(name));
    }

    public static void Clip(BuiltInCall call, Session session)
    {
        var text = Find(call.Args[0], call, session);
        call.Queue($"copy '{call.Args[0]}' to the clipboard", () => new Clipboard(session.Environment).Write(text));
    }

    private static string Find(string name, BuiltInCall call, Session session) =>
        call.Tool.Snippets.GetValueOrDefault(name)
        ?? session.Hooks.StoredSnippets().GetValueOrDefault(name)
        ?? throw Unknown(name, session);

    private static SprkException Unknown(string name, Session session) =>
        new(
            Codes.NotFound,
            $"there is no snippet '{name}'",
            hint: Suggestion.For(name, session.Resolver.Offers(Offer.Snippets)) ?? "--snippets lists them"
        );
}

using Sprk.Diagnostics;
using Sprk.Finding;
using Sprk.Hosting;
using Sprk.Model;

namespace Sprk.Keeping;

/// <summary><c>--places</c>, <c>--mark</c>, <c>--unmark</c> and <c>--go</c>.</summary>
internal static class PlaceOptions
{
    private const string Marked = "marked";
    private const string Created = "created";

    /// <summary>Lists a folder that a run created. The newest has the plain name, unless the user marked another with it.</summary>
    public static void AddCreated(string folder, Stores stores) =>
        stores.Places.Update(rows =>
        {
            var name = Path.GetFileName(folder);
            string[] added = [name, folder, Created];
            rows.RemoveAll(row => row[1] == folder && row[2] == Created);
            rows.RemoveAll(row => row[0] == name && !Directory.Exists(row[1]));
            if (rows.Find(row => row[0] == name) is { } sameName)
            {
                if (sameName[1] == folder)
                    return;
                var renamed = sameName[2] == Marked ? added : sameName;
                renamed[0] = FreeNumberedName(name, rows);
            }

            rows.Add(added);
        });

    public static void List(BuiltInCall call, Session session)
    {
        var places = session.Stores.Places.Read().FindAll(row => Directory.Exists(row[1]));
        var width = places.Select(row => Cells.Width(row[0])).DefaultIfEmpty().Max() + 2;
        call.Print(
            string.Concat(places.Select(row => $"{row[0]}{new string(' ', width - Cells.Width(row[0]))}{row[1]}\n"))
        );
    }

    public static void Mark(BuiltInCall call, Session session)
    {
        var name = call.Args is [var given] ? given : Path.GetFileName(session.Environment.Folder);
        if (name.Length == 0)
            throw new SprkException(Codes.Usage, "this place needs a name");
        call.Queue($"mark this folder as '{name}'", () => session.Stores.Places.Set(name, session.Environment.Folder, Marked));
    }

    public static void Unmark(BuiltInCall call, Session session)
    {
        var name = Find(call.Args[0], session)[0];
        call.Queue($"unmark '{name}'", () => session.Stores.Places.Remove(name));
    }

    public static void Go(BuiltInCall call, Session session)
    {
        var folder = Find(call.Args[0], session)[1];
        if (!Directory.Exists(folder))
            throw new SprkException(
                Codes.NotFound,
                $"the folder of '{call.Args[0]}' is gone: {folder}",
                hint: "--unmark takes it off the list"
            );
        call.Print(folder + "\n");
    }

    private static string FreeNumberedName(string name, List<string[]> rows) =>
        Enumerable.Range(2, rows.Count + 1).Select(number => $"{name}-{number}").Except(rows.Select(row => row[0])).First();

    private static string[] Find(string name, Session session) =>
        session.Stores.Places.Find(name)
        ?? throw new SprkException(
            Codes.NotFound,
            $"there is no place '{name}'",
            hint: Suggestion.For(name, session.Resolver.Offers(Offer.Places)) ?? "--places lists them"
        );
}

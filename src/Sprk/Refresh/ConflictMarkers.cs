using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Stops a refresh while a generated file still has the markers of an earlier conflict.</summary>
internal static class ConflictMarkers
{
    private const string Opening = "<<<<<<<";
    private const string Closing = ">>>>>>>";

    public static void Refuse(RecordedRun recorded, string root)
    {
        foreach (var (path, file) in recorded.Files)
        {
            var isText = file.Text is not null || file.IsIgnored;
            var toolWritesMarkers = file.Text?.Contains(Opening + " ") == true;
            if (isText && !toolWritesMarkers)
                RefuseIn(Target.Of(root, recorded.PlaceOf(path)).Full);
        }
    }

    private static void RefuseIn(string file)
    {
        if (FileSystem.StatOf(file) is not { Kind: Kind.File, Size: <= Limits.TextLength })
            return;
        var text = LineEndings.ToLineFeeds(FileSystem.Text(file));
        var start = ("\n" + text).IndexOf($"\n{Opening} ", StringComparison.Ordinal);
        if (start < 0 || text.IndexOf($"\n{Closing} ", start, StringComparison.Ordinal) < 0)
            return;
        throw new SprkException(
            Codes.Conflict,
            "this file still has conflict markers",
            new(new(file, text), start, Opening.Length),
            "settle that conflict, then refresh again"
        );
    }
}

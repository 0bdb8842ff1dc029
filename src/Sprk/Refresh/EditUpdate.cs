namespace Sprk.Refresh;

/// <summary>Brings one run's edits to files that it did not generate up to date.</summary>
/// <param name="old">What the run had put in such files, by the hash of each edit.</param>
/// <param name="all">Its edits today.</param>
/// <param name="fresh">Those of them that have not been made yet.</param>
/// <param name="editor">Plans the changes.</param>
internal sealed class EditUpdate(
    OrderedDictionary<string, RecordedEdit> old,
    List<ForeignEdit> all,
    List<ForeignEdit> fresh,
    ForeignEditor editor
)
{
    // The recorded edits that the run no longer makes.
    private readonly List<RecordedEdit> obsolete =
    [
        .. old.Where(pair => !all.Exists(edit => edit.Hash == pair.Key)).Select(pair => pair.Value),
    ];

    // The hashes of the edits whose text this run put in the file, and did not just find there.
    private readonly HashSet<string> ownedHashes = [.. old.Keys];

    // The new edits whose file or anchor is missing before the merges.
    private readonly List<ForeignEdit> postponed = [];

    /// <summary>Before the merges: updates changed edits, removes obsolete ones, and makes the new ones that it can.</summary>
    /// <param name="wanted">Today's edits of all the runs. Their text is never removed, whichever run put it there.</param>
    public void Start(List<ForeignEdit> wanted)
    {
        fresh = [.. fresh];

        // An edit whose file has been renamed is the same edit, and is not made again.
        foreach (var edit in fresh.ToList())
        {
            if (!obsolete.Exists(was => was.Path != edit.Path && AreInOneFile(was, edit) && was.Placed == edit.Placed))
                continue;
            fresh.Remove(edit);
            ownedHashes.Add(edit.Hash);
        }

        obsolete.RemoveAll(was => wanted.Exists(edit => AreInOneFile(was, edit) && edit.Placed?.Text == was.Placed.Text));
        List<ForeignEdit> added = [];
        foreach (var edit in fresh)
        {
            var previous = obsolete.Find(was => AreInOneFile(was, edit) && was.Placed.Where == edit.Placed?.Where);
            if (previous is null)
            {
                added.Add(edit);
                continue;
            }

            obsolete.Remove(previous);
            if (editor.TrySwap(previous, edit.Placed))
                ownedHashes.Add(edit.Hash);
        }

        foreach (var was in obsolete)
        {
            if (was.Placed.IsLines)
                editor.TrySwap(was, fresh: null);
        }

        foreach (var edit in added)
        {
            if (!editor.TryEdit(edit))
                postponed.Add(edit);
        }
    }

    /// <summary>After the merges, which may have brought a file or an anchor. Returns what the record keeps.</summary>
    public OrderedDictionary<string, RecordedEdit> Finish()
    {
        postponed.ForEach(editor.Edit);
        ownedHashes.UnionWith(fresh.Where(editor.HasAdded).Select(edit => edit.Hash));
        return Recorder.OwnEdits(all, edit => ownedHashes.Contains(edit.Hash));
    }

    private bool AreInOneFile(RecordedEdit was, ForeignEdit edit) => editor.PlaceOf(was.Path) == editor.PlaceOf(edit.Path);
}

namespace Sprk.Refresh;

/// <summary>Brings one run's edits to files that it did not generate up to date.</summary>
/// <param name="old">What the run had put in such files, by the hash of each edit.</param>
/// <param name="all">Its edits today.</param>
/// <param name="fresh">Those of them that have not been made yet.</param>
/// <param name="editor">Plans the changes.</param>
internal sealed class EditUpdate(
    OrderedDictionary<string, KeptEdit> old,
    List<ForeignEdit> all,
    List<ForeignEdit> fresh,
    ForeignEditor editor
)
{
    private readonly List<KeptEdit> gone =
    [
        .. old.Where(pair => !all.Exists(edit => edit.Hash == pair.Key)).Select(pair => pair.Value),
    ];
    private readonly HashSet<string> own = [.. old.Keys];
    private readonly List<ForeignEdit> waiting = [];

    /// <summary>Before the merges: changes what has changed, takes out what is gone, and makes the new edits that can be made.</summary>
    /// <param name="wanted">Today's edits of all the runs, whose text stays whoever put it there.</param>
    public void Start(List<ForeignEdit> wanted)
    {
        gone.RemoveAll(was => wanted.Exists(edit => edit.Path == was.Path && edit.Placed?.Text == was.Placed.Text));
        List<ForeignEdit> added = [];
        foreach (var edit in fresh)
        {
            var was = gone.Find(one => one.Path == edit.Path && one.Placed.Where == edit.Placed?.Where);
            if (was is null)
                added.Add(edit);
            else if (gone.Remove(was) && editor.TrySwap(was, edit.Placed))
                own.Add(edit.Hash);
        }

        gone.FindAll(was => was.Placed.IsLines).ForEach(was => editor.TrySwap(was, null));
        waiting.AddRange(added.Where(edit => !editor.TryEdit(edit)));
    }

    /// <summary>After the merges, which may have brought a file or an anchor. Returns what the record keeps.</summary>
    public OrderedDictionary<string, KeptEdit> Finish()
    {
        waiting.ForEach(editor.Edit);
        own.UnionWith(fresh.Where(editor.HasAdded).Select(edit => edit.Hash));
        return Recorder.Keep(all, edit => own.Contains(edit.Hash));
    }
}

namespace Sprk.Hosting;

/// <summary>What earlier turns have shown of who writes which file.</summary>
internal sealed class ChangeHistory
{
    // This many runs in a row may be set off by a file that changes along with each of them.
    private const int MostRepeats = 3;

    private Dictionary<string, int> repeatsBefore = [];
    private Dictionary<string, int> repeats = [];

    /// <summary>Files that have changed when the run could not have done it.</summary>
    public HashSet<string> Edited { get; } = [];

    /// <summary>Files that came into being along with a run, and that nobody has edited since.</summary>
    public HashSet<string> Created { get; } = [];

    /// <summary>Files that the user was told are taken for output.</summary>
    public HashSet<string> Mentioned { get; } = [];

    /// <summary>Notes that a file changed along with this turn's run, and returns whether that has happened too often.</summary>
    public bool RepeatsTooOften(string path)
    {
        repeats[path] = repeatsBefore.GetValueOrDefault(path) + 1;
        return repeats[path] > MostRepeats;
    }

    public void NoteEdit(string path)
    {
        Edited.Add(path);
        Created.Remove(path);
        Mentioned.Remove(path);
    }

    public void EndTurn()
    {
        repeatsBefore = repeats;
        repeats = [];
    }
}

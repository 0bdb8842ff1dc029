namespace Sprk.Hosting;

/// <summary>
/// Decides, for one wait, which changes are the user's. No system says who wrote a file, so what is not certain is a guess,
/// and each guess against the user is reported.
/// </summary>
internal sealed class ChangeJudge(ChangeHistory history, OwnOutput own, bool hasUnknownWriter)
{
    // For this many milliseconds after it is ready, a service may still be making its log or its socket.
    private const int StartingTime = 1500;

    private readonly HashSet<string> writtenByServices = [];
    private List<string> guesses = [];
    private bool isServing;
    private long waitStart;

    /// <summary>False for what is certainly the run's own.</summary>
    public bool MayCountDuringRun(SeenChange change) => !own.IsDeclared(change.Path) && !own.IsWrittenBySprk(change.Path);

    public List<string> CountDuringRun(List<SeenChange> changes) => PathsOf(changes.FindAll(CountsDuringRun));

    public void BeginWait(bool servicesAreUp)
    {
        isServing = servicesAreUp;
        waitStart = Environment.TickCount64;
    }

    /// <summary>False for what is known to be output. A source that is also an output, as a formatter's is, may count.</summary>
    public bool MayCountDuringWait(SeenChange change)
    {
        if (change.Reason == WatchReason.UnderRoot && own.IsDeclared(change.Path))
            return false;
        return !isServing || !(writtenByServices.Contains(change.Path) || own.IsDeclaredByService(change.Path));
    }

    public List<string> CountDuringWait(List<SeenChange> changes, long seenAt)
    {
        if (!isServing)
        {
            changes.ForEach(change => history.NoteEdit(change.Path));
            return PathsOf(changes);
        }

        var open = own.OpenInServices();
        var isStarting = seenAt - waitStart < StartingTime;
        return PathsOf(changes.FindAll(change => CountsWhileServing(change, open, isStarting)));
    }

    /// <summary>The files that were taken for output, and that the user has not yet been told of.</summary>
    public List<string> TakeNewGuesses()
    {
        var taken = guesses.FindAll(history.Mentioned.Add);
        guesses = [];
        return taken;
    }

    private static List<string> PathsOf(List<SeenChange> changes) => changes.ConvertAll(change => change.Path);

    private bool CountsDuringRun(SeenChange change)
    {
        if (!hasUnknownWriter)
            return true;
        var isInput = change.Reason != WatchReason.UnderRoot || history.Edited.Contains(change.Path);
        if (isInput && !history.RepeatsTooOften(change.Path))
            return true;
        TakeForOutput(change);
        return false;
    }

    private bool CountsWhileServing(SeenChange change, HashSet<string> open, bool isStarting)
    {
        if (IsOfService(change, open, isStarting))
        {
            writtenByServices.Add(change.Path);
            TakeForOutput(change);
            return false;
        }

        if (!isStarting)
            history.NoteEdit(change.Path);
        return true;
    }

    private bool IsOfService(SeenChange change, HashSet<string> open, bool isStarting)
    {
        if (change.Reason == WatchReason.UnderRoot)
        {
            var cameWithRun = history.Created.Contains(change.Path) || (isStarting && change.IsNew);
            if (cameWithRun || open.Contains(change.Path))
                return true;
        }

        return isStarting && !history.Edited.Contains(change.Path) && history.RepeatsTooOften(change.Path);
    }

    private void TakeForOutput(SeenChange change)
    {
        if (change.IsNew)
            history.Created.Add(change.Path);
        guesses.Add(change.Path);
    }
}

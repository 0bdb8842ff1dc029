namespace Sprk.Running;

/// <summary>Puts the options given, those they need and the processes of their pools in the order that they run.</summary>
internal sealed class Schedule(Run run)
{
    private readonly List<Use> given = run.Line.Actions;
    private readonly Dictionary<Option, List<Use>> added = [];

    public static List<Use> Order(Run run)
    {
        var schedule = new Schedule(run);
        schedule.given.ForEach(use => schedule.AddNeeds(use, 0));

        // Needs come first twice: so that a pool counts as typed where a need pulls it in, and so that no rank undoes one.
        return NeedsFirst(schedule.ByPool(NeedsFirst(schedule.given)));
    }

    private static List<Use> NeedsFirst(List<Use> uses)
    {
        HashSet<Use> seen = [];
        HashSet<string> pools = [];
        List<Use> ordered = [];
        void Place(Use use)
        {
            // What any task of a pool needs from outside it goes before the whole pool, which so stays together.
            if (use.Process.Pool is { } pool && pools.Add(pool))
            {
                var members = uses.FindAll(other => other.Process.Pool == pool);
                members.ForEach(member => member.Needed.FindAll(needed => needed.Process.Pool != pool).ForEach(Place));
            }

            if (seen.Contains(use))
                return;
            use.Needed.ForEach(Place);
            if (seen.Add(use))
                ordered.Add(use);
        }

        uses.ForEach(Place);
        return ordered;
    }

    private void AddNeeds(Use use, int depth)
    {
        foreach (var need in use.Option.AllNeeds)
        {
            if (depth >= Limits.Chain)
                throw Limits.TooLongAChain(need.Place);
            var option = run.Tool.Page.OptionOf(need.Flag, need.Place);
            use.Needed.Add(given.Find(typed => typed.Process == option) ?? Add(option, WordsOf(need, use), need.Place, depth));
        }
    }

    private List<string> WordsOf(Need need, Use needer)
    {
        if (need.Words.Count > 0)
            run.Binder.BindEarly(needer);
        return need.Words.Count == 0 ? [] : Frame.For(run, needer).Now.Words(need.Words);
    }

    private Use Add(Option option, List<string> words, Place place, int depth)
    {
        var known = added.TryGetValue(option, out var uses) ? uses : added[option] = [];
        if (known.Find(other => words.Count == 0 || other.Words.SequenceEqual(words)) is { } same)
            return same;

        // A need with no words is met by any use, so one with words takes it over.
        if (known is [{ Words: [] } bare])
        {
            bare.Words.AddRange(words);
            run.Binder.CheckGiven(bare);
            return bare;
        }

        var use = new Use(option) { Words = words, AddedAt = place };
        known.Add(use);
        run.Uses.Add(use);
        run.Binder.CheckGiven(use);
        AddNeeds(use, depth + 1);
        return use;
    }

    private List<Use> ByPool(List<Use> uses)
    {
        if (uses.TrueForAll(use => use.Process.Pool is null))
            return uses;
        var processes = run.Tool.Page.OfType<Process>().Where(process => process is not Option).ToLookup(process => process.Pool);
        int LeadOf(object key) => key is string pool && run.Tool.Lead.IndexOf(pool) is >= 0 and var lead ? lead : int.MaxValue;
        return
        [
            .. uses.GroupBy(use => use.Process.Pool ?? (object)use)
                .OrderBy(pool => LeadOf(pool.Key))
                .SelectMany(pool =>
                    pool.Concat(pool.Key is string name ? processes[name].Select(process => new Use(process)) : [])
                        .OrderBy(use => use.Process.Rank)
                ),
        ];
    }
}

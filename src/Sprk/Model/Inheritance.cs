namespace Sprk.Model;

/// <summary>Gives one tool what another has.</summary>
internal static class Inheritance
{
    public static void Extend(Tool tool, Tool parent)
    {
        foreach (var entry in parent.Page.Where(entry => !tool.Page.Contains(entry)))
        {
            if (entry.Key is not null && tool.Page.Find(entry.Key) is { } old && old.Key == entry.Key)
                tool.Page.Replace(old, entry);
            else
                tool.Page.Add(entry);
        }

        tool.Version = parent.Version ?? tool.Version;
        tool.DefaultCommand = parent.DefaultCommand ?? tool.DefaultCommand;
        tool.Root = parent.Root ?? tool.Root;
        tool.InheritHost(parent);
        tool.Show = parent.Show == MessageLevel.Errors ? tool.Show : parent.Show;
        tool.VariableDelimiters =
            parent.VariableDelimiters == VariableDelimiters.Default ? tool.VariableDelimiters : parent.VariableDelimiters;
        ShareValues(tool, parent, overrides: true);
        Join(tool.Lead, parent.Lead);
        Join(tool.Batches, parent.Batches);
        Join(tool.Prep, parent.Prep);
        Join(tool.Wait, parent.Wait);
        Join(tool.Tidy, parent.Tidy);
        Join(tool.Start, parent.Start);
        Join(tool.Declarations, parent.Declarations);
        Join(tool.Sections, parent.Sections);
        parent.Templates.Values.ToList().ForEach(tool.Add);
        parent.Choices.Values.ToList().ForEach(tool.Add);
    }

    /// <summary>Shares all that holes and calls can read.</summary>
    public static void ShareValues(Tool tool, Tool other, bool overrides)
    {
        void Share<TKey, TValue>(IDictionary<TKey, TValue> own, IEnumerable<KeyValuePair<TKey, TValue>> theirs)
        {
            foreach (var (key, value) in theirs.Where(pair => overrides || !own.ContainsKey(pair.Key)))
                own[key] = value;
        }

        Share(
            tool.State,
            other.State.Where(pair => pair is not ({ Key: "name", Value: "project" } or { Key: "main", Value: null }))
        );
        Share(tool.Variables, other.Variables);
        Share(tool.Utils, other.Utils);
        Share(tool.Snippets, other.Snippets);
        Share(tool.Caps, other.Caps);
        tool.BorrowedNames.UnionWith(other.BorrowedNames);
    }

    public static void Join<T>(IList<T> own, IEnumerable<T> theirs)
    {
        foreach (var item in theirs.Except(own).ToList())
            own.Add(item);
    }
}

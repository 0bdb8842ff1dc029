using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Loading;

/// <summary>
/// Makes a tool from its section, after those that it extends. Each section counts once, however many ways lead to it.
/// </summary>
internal sealed class ToolBuilder
{
    private readonly HostServices host;

    // The sections now being applied, outermost first.
    private readonly List<Section> chain;
    private readonly Dictionary<Section, Tool> borrowedFrom;
    private readonly HashSet<Section> applied = [];

    // The flags that sections in the chain will drop once their parents are applied.
    private readonly List<Word> pendingDrops = [];

    // Those that were dropped ahead of time, to settle a clash of letters.
    private readonly HashSet<Word> droppedEarly = [];
    private Section current;
    private (Resource Anchor, bool IsAfter)? cursor;

    private ToolBuilder(Section section, HostServices host, List<Section> chain, Dictionary<Section, Tool> borrowedFrom)
    {
        this.host = host;
        this.chain = chain;
        this.borrowedFrom = borrowedFrom;
        current = section;
        Own = section;
        Tool = new(section.Name);
        Apply(section);
        DeferredActions.ForEach(work => work());
    }

    public Tool Tool { get; }

    /// <summary>Whether the line being read is the tool's own, and not inherited.</summary>
    public bool IsOwn => current == Own;

    /// <summary>What waits until the whole page is there.</summary>
    public List<Action> DeferredActions { get; } = [];

    private Section Own { get; }

    /// <summary>Never throws: what is wrong is in <see cref="Tool.Faults"/>.</summary>
    public static Tool Build(Section section, HostServices host)
    {
        var tool = new ToolBuilder(section, host, [], []).Tool;
        var faults = FaultOrder.Sorted(tool.Faults);
        tool.Faults.Clear();
        faults.ForEach(tool.Faults.Add);
        return tool;
    }

    /// <summary>Another tool, whole, for <c>@use</c>.</summary>
    public Tool Borrow(Word name)
    {
        if (FindSection(name) is not { } section)
            return host.Resolver.FindCodeTool(name.Plain)!;
        if (!borrowedFrom.TryGetValue(section, out var other))
        {
            other = new ToolBuilder(section, host, chain, borrowedFrom).Tool;
            borrowedFrom[section] = other;
        }

        Tool.Faults.AddRange(other.Faults.Except(Tool.Faults).ToList());
        Inheritance.Join(Tool.Sections, other.Sections);
        return other;
    }

    /// <summary>A reader for a module, which must lie below the tool's own Sprkfile even if its line is inherited.</summary>
    public ModuleReader NewModuleReader() => new(host, Own.Document.Location.Folder);

    /// <summary>Sends later entries before or after an option.</summary>
    public void MoveCursor(Word flag, bool isAfter)
    {
        // A missing option is an error only on the tool's own line: for an inherited line, another parent may have dropped it.
        var anchor = IsOwn ? Tool.Page.OptionOf(flag.Plain, flag.Place) : Tool.Page.OptionOf(flag.Plain);
        cursor = anchor is null ? null : (anchor, isAfter);
    }

    public void Add(Resource entry)
    {
        var page = Tool.Page;
        if (entry is Option option && (page.Contains(option) || !SettleLetterClash(option)))
            return;
        if (entry.Key is not null && page.Find(entry.Key) is { } old && old.Key == entry.Key && old.Origin != entry.Origin)
        {
            page.Replace(old, entry);
            if (cursor?.Anchor == old)
                cursor = (entry, cursor.Value.IsAfter);
        }
        else if (cursor is not { } position || !page.Contains(position.Anchor))
        {
            page.Add(entry);
        }
        else if (position.IsAfter)
        {
            page.InsertAfter(position.Anchor, entry);
            cursor = (entry, true);
        }
        else
        {
            page.InsertBefore(position.Anchor, entry);
        }
    }

    private void Apply(Section section)
    {
        if (!applied.Add(section))
            return;
        chain.Add(section);
        section.Document.WithImports().ForEach(document => document.Faults.ForEach(Tool.Faults.Add));
        var lines = new StepReader(section.Origin, Delimiters.Default, []).ReadAll(
            section.Directives.FindAll(part => part.Directive.Has(Traits.NamesParents | Traits.DropsOptions))
        );
        List<Word> parents = [];
        List<Word> ownDrops = [];
        foreach (var step in lines)
        {
            if (step.Directive.Has(Traits.DropsOptions))
                ownDrops.AddRange(step.Words);
            else
                parents.AddRange(step.Words);
        }

        ownDrops.ForEach(pendingDrops.Add);
        var delimiters = Delimiters.Default;
        ShellChoice? shell = null;
        foreach (var name in parents)
        {
            current = section;
            Guard(() => ApplyParent(name, ref delimiters, ref shell), name.Place);
        }

        current = section;
        cursor = null;
        ownDrops.ForEach(Drop);
        pendingDrops.RemoveAll(ownDrops.Contains);
        var reader = host.Loader.ReaderOf(section, delimiters, shell);
        reader.Faults.ForEach(Tool.Faults.Add);
        for (var i = 0; i < reader.Items.Count; i++)
        {
            if (!IsSpacing(reader.Items, i))
                AddItem(reader.Items[i]);
        }

        Tool.Sections.Remove(section);
        Tool.Sections.Add(section);
        chain.RemoveAt(chain.Count - 1);
    }

    // A parent that has delimiters or a shell of its own passes them on.
    private void ApplyParent(Word name, ref Delimiters delimiters, ref ShellChoice? shell)
    {
        if (FindSection(name) is not { } parent)
        {
            Inheritance.Extend(Tool, host.Resolver.FindCodeTool(name.Plain)!);
            return;
        }

        Apply(parent);
        var inherited = host.Loader.ReaderOf(parent, Delimiters.Default);
        if (inherited.Delimiters != Delimiters.Default)
            delimiters = inherited.Delimiters;
        shell = inherited.Shell ?? shell;
    }

    // A blank line beside @before or @after only sets that line off in the file.
    private static bool IsSpacing(List<object> items, int at)
    {
        bool MovesCursor(int index) =>
            index >= 0 && index < items.Count && items[index] is Step step && step.Directive.Has(Traits.MovesCursor);
        var isBlank = items[at] is Resource { Info: "" } and not Option;
        return isBlank && (MovesCursor(at - 1) || MovesCursor(at + 1));
    }

    private void AddItem(object item)
    {
        if (item is Step step)
        {
            Tool.Declarations.Add(step);
            Guard(() => ((IDeclareHook)step.Directive).Declare(step, this), step.Place);
        }
        else
        {
            var wasAdded = Guard(() => Add((Resource)item), default);
            if (!wasAdded && item is Option option)
                Tool.Rejected.Add(option);
        }
    }

    private void Drop(Word flag)
    {
        if (Tool.Page.OptionOf(flag.Plain) is { } option)
            Remove(option);
        else if (IsOwn && !droppedEarly.Contains(flag))
            Tool.Faults.Add(Tool.Page.Unknown(flag.Plain, flag.Place));
    }

    // An inherited @default goes with an option that it runs.
    private void Remove(Option option)
    {
        var defaultFlags = Tool.DefaultCommand?.Words.FindAll(word => word.IsFlag) ?? [];
        if (defaultFlags.Exists(flag => Tool.Page.OptionOf(flag.Plain) == option))
            Tool.DefaultCommand = null;
        Tool.Page.Remove(option);
    }

    // Two parents may give one letter to different options, if their child drops one of those.
    // Returns whether the new option is to be added.
    private bool SettleLetterClash(Option option)
    {
        if (pendingDrops.Count == 0 || Tool.Page.OptionOf("-" + option.Letter) is not { } holder || holder.Key == option.Key)
            return true;
        var dropOfNew = pendingDrops.Find(flag => flag.Plain == option.Flag);
        var dropOfHolder = pendingDrops.Find(flag => flag.Plain == holder.Flag);
        if ((dropOfNew ?? dropOfHolder) is { } drop)
            droppedEarly.Add(drop);
        if (dropOfNew is null && dropOfHolder is not null)
            Remove(holder);
        return dropOfNew is null;
    }

    // Null stands for a tool that C# made.
    private Section? FindSection(Word name)
    {
        var candidates = current.Document.Available().Concat(host.Resolver.SectionsNamed(name.Plain, current.Document.Location));

        // A tool that names itself means the next one of that name.
        var found = candidates.FirstOrDefault(section =>
            section.Name == name.Plain && !(name.Plain == current.Name && chain.Contains(section))
        );
        if (found is null)
        {
            if (host.Resolver.FindCodeTool(name.Plain) is null)
                throw UnknownTool(name, candidates);
            return null;
        }

        if (chain.Contains(found))
        {
            var circle = chain.SkipWhile(section => section != found).Append(found).Select(section => section.Name);
            throw new SprkException(Codes.Cycle, $"the tools draw on each other: {string.Join(" -> ", circle)}", name.Place);
        }

        if (chain.Count > Limits.Nesting)
            throw Limits.TooDeep("tools", name.Place);
        current.Named.Add(found);
        return found;
    }

    private SprkException UnknownTool(Word name, IEnumerable<Section> candidates)
    {
        var otherNames = candidates
            .Select(section => section.Name)
            .Concat(host.Resolver.Offers(Offer.Tools))
            .Where(other => other != name.Plain);
        var hint = Suggestion.For(name.Plain, otherNames) ?? "use @import for a tool in another file";
        var qualifier = name.Plain == current.Name ? " other than this one" : "";
        return new(Codes.UnknownTool, $"there is no tool '{name.Plain}'{qualifier}", name.Place, hint);
    }

    private bool Guard(Action work, SourceRange place)
    {
        try
        {
            work();
            return true;
        }
        catch (SprkException failure)
        {
            Tool.Faults.Add(failure.Fault.WithDefaultPlace(place));
            return false;
        }
    }
}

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
    private readonly List<Section> open;
    private readonly Dictionary<Section, Tool> borrowedFrom;
    private readonly HashSet<Section> applied = [];
    private readonly List<Word> drops = [];
    private readonly HashSet<Word> dropped = [];
    private Section current;
    private (Resource Anchor, bool IsAfter)? cursor;

    private ToolBuilder(Section section, HostServices host, List<Section> open, Dictionary<Section, Tool> borrowedFrom)
    {
        (this.host, this.open, this.borrowedFrom, current, Own) = (host, open, borrowedFrom, section, section);
        Tool = new(section.Name);
        Apply(section);
        Later.ForEach(work => work());
    }

    public Tool Tool { get; }

    /// <summary>Whether the line being read is the tool's own, and not inherited.</summary>
    public bool IsOwn => current == Own;

    /// <summary>What waits until the whole page is there.</summary>
    public List<Action> Later { get; } = [];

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
        if (Find(name) is not { } section)
            return host.Resolver.FindCodeTool(name.Plain)!;
        if (!borrowedFrom.TryGetValue(section, out var other))
            borrowedFrom[section] = other = new ToolBuilder(section, host, open, borrowedFrom).Tool;
        Tool.Faults.AddRange(other.Faults.Except(Tool.Faults).ToList());
        Inheritance.Join(Tool.Sections, other.Sections);
        return other;
    }

    /// <summary>Sends later entries before or after an option.</summary>
    public void MoveCursor(Word flag, bool isAfter)
    {
        // In a diamond, another parent may have dropped what this one counts on.
        var anchor = IsOwn ? Tool.Page.OptionOf(flag.Plain, flag.Place) : Tool.Page.OptionOf(flag.Plain);
        cursor = anchor is null ? null : (anchor, isAfter);
    }

    public void Add(Resource entry)
    {
        var page = Tool.Page;
        if (entry is Option option && (page.Contains(option) || !MakeWay(option)))
            return;
        if (entry.Key is not null && page.Find(entry.Key) is { } old && old.Key == entry.Key && old.Origin != entry.Origin)
        {
            page.Replace(old, entry);
            cursor = cursor?.Anchor == old ? (entry, cursor.Value.IsAfter) : cursor;
        }
        else if (cursor is not var (anchor, isAfter) || !page.Contains(anchor))
        {
            page.Add(entry);
        }
        else if (isAfter)
        {
            page.InsertAfter(anchor, entry);
            cursor = (entry, true);
        }
        else
        {
            page.InsertBefore(anchor, entry);
        }
    }

    private void Apply(Section section)
    {
        if (!applied.Add(section))
            return;
        open.Add(section);
        section.Document.WithImports().ForEach(document => document.Faults.ForEach(Tool.Faults.Add));
        var lines = new StepReader(section.Origin, Delimiters.Default, []).ReadAll(
            section.Directives.FindAll(part => part.Directive.Has(Traits.NamesParents | Traits.DropsOptions))
        );
        List<Word> parents = [],
            ownDrops = [];
        lines.ForEach(step => (step.Directive.Has(Traits.DropsOptions) ? ownDrops : parents).AddRange(step.Words));
        ownDrops.ForEach(drops.Add);
        var delimiters = Delimiters.Default;
        foreach (var name in parents)
        {
            current = section;
            Guard(
                () =>
                {
                    if (Find(name) is not { } parent)
                    {
                        Inheritance.Extend(Tool, host.Resolver.FindCodeTool(name.Plain)!);
                        return;
                    }

                    Apply(parent);
                    var inherited = host.Loader.ReaderOf(parent, Delimiters.Default).Delimiters;
                    if (inherited != Delimiters.Default)
                        delimiters = inherited;
                },
                name.Place
            );
        }

        (current, cursor) = (section, null);
        ownDrops.ForEach(Drop);
        drops.RemoveAll(ownDrops.Contains);
        var read = host.Loader.ReaderOf(section, delimiters);
        read.Faults.ForEach(Tool.Faults.Add);
        for (var i = 0; i < read.Items.Count; i++)
        {
            if (!IsSpacing(read.Items, i))
                Take(read.Items[i]);
        }

        Tool.Sections.Remove(section);
        Tool.Sections.Add(section);
        open.RemoveAt(open.Count - 1);
    }

    // A blank line beside @before or @after only sets that line off in the file.
    private static bool IsSpacing(List<object> items, int at)
    {
        bool MovesCursor(int index) => index >= 0 && index < items.Count && items[index] is Step step && step.Directive.Has(Traits.MovesCursor);
        var isBlank = items[at] is Resource { Info: "" } and not Option;
        return isBlank && (MovesCursor(at - 1) || MovesCursor(at + 1));
    }

    private void Take(object item)
    {
        if (item is Step step)
        {
            Tool.Declarations.Add(step);
            Guard(() => ((IDeclareHook)step.Directive).Declare(step, this), step.Place);
        }
        else if (!Guard(() => Add((Resource)item), default) && item is Option option)
        {
            Tool.Rejected.Add(option);
        }
    }

    private void Drop(Word flag)
    {
        if (Tool.Page.OptionOf(flag.Plain) is { } option)
            Tool.Page.Remove(option);
        else if (IsOwn && !dropped.Contains(flag))
            Tool.Faults.Add(Tool.Page.Unknown(flag.Plain, flag.Place));
    }

    // Two parents may give one letter to different options, if their child drops one of those.
    private bool MakeWay(Option option)
    {
        if (drops.Count == 0 || Tool.Page.OptionOf("-" + option.Letter) is not { } holder || holder.Key == option.Key)
            return true;
        var (ofNew, ofHolder) = (drops.Find(flag => flag.Plain == option.Flag), drops.Find(flag => flag.Plain == holder.Flag));
        if ((ofNew ?? ofHolder) is { } drop)
            dropped.Add(drop);
        if (ofNew is null && ofHolder is not null)
            Tool.Page.Remove(holder);
        return ofNew is null;
    }

    // Null stands for a tool that C# made.
    private Section? Find(Word name)
    {
        var candidates = current.Document.Available().Concat(host.Resolver.SectionsNamed(name.Plain, current.Document.Location));

        // A tool that names itself means the next one of that name.
        var found = candidates.FirstOrDefault(section =>
            section.Name == name.Plain && !(name.Plain == current.Name && open.Contains(section))
        );
        if (found is null)
        {
            return host.Resolver.FindCodeTool(name.Plain) is not null
                ? null
                : throw new SprkException(
                    Codes.UnknownTool,
                    $"there is no tool '{name.Plain}'{(name.Plain == current.Name ? " other than this one" : "")}",
                    name.Place,
                    Suggestion.For(
                        name.Plain,
                        candidates.Select(section => section.Name).Concat(host.Resolver.Offers(Offer.Tools)).Where(other => other != name.Plain)
                    ) ?? "use @import for a tool in another file"
                );
        }

        if (open.Contains(found))
        {
            var circle = open.SkipWhile(section => section != found).Append(found).Select(section => section.Name);
            throw new SprkException(Codes.Cycle, $"the tools draw on each other: {string.Join(" -> ", circle)}", name.Place);
        }

        current.Named.Add(open.Count <= Limits.Nesting ? found : throw Limits.TooDeep("tools", name.Place));
        return found;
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
            Tool.Faults.Add(failure.Fault.OrAt(place));
            return false;
        }
    }
}

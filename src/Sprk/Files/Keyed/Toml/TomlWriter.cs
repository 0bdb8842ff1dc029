using Sprk.Text;

namespace Sprk.Files;

/// <summary>Adds new members and items, and chooses whether a table gets a header, dotted keys or braces.</summary>
internal sealed class TomlWriter(TomlLayout layout, TomlStyle style)
{
    public static bool IsTable(TomlNode value) => TomlMeaning.KindOf(value) == ValueKind.Object;

    public void AddMember(TomlTable table, string name, TomlNode value, TomlForm form = TomlForm.Undecided)
    {
        if (form == TomlForm.Undecided)
            form = FormFor(table, value);
        var spelling = TomlStrings.Key(name, style.Quotes);
        switch (form == TomlForm.Inline ? value : TomlReader.Open(value))
        {
            case TomlTable members when form == TomlForm.Section:
                AddSection(table.Put(name, new TomlTable(TomlForm.Implied) { Spelling = spelling }), members);
                break;
            case TomlTable { Members.Count: > 0 } members when form == TomlForm.Dotted:
                var dotted = table.Put(name, new TomlTable(TomlForm.Dotted) { Spelling = spelling });
                foreach (var member in members.Children)
                    AddMember(dotted, member.Name!, member);
                break;
            case TomlArray items when form == TomlForm.Section:
                var array = table.Put(name, new TomlArray(TomlForm.Section) { Spelling = spelling });
                foreach (var item in items.Items)
                    AddItem(array, array.Items.Count, item);
                break;
            default:
                layout.AddPair(table, name, value);
                break;
        }
    }

    /// <summary>An array of tables takes only a table, and only at its end.</summary>
    public void AddItem(TomlArray array, int index, TomlNode value)
    {
        if (array.Form == TomlForm.Section)
        {
            AddSection(array.Add(new TomlTable(TomlForm.Implied)), (TomlTable)TomlReader.Open(value));
            return;
        }

        var previous = index > 0 ? array.Items[index - 1] : null;
        var entry = new TomlEntry { Offset = array.Entry!.Offset };
        var first = array.Items.Count > 0 ? array.Items[0] : null;
        entry.Hold(style.Write(value, previous ?? first));
        entry.Node.Parent = array;
        array.Items.Insert(index, entry.Node);
        TomlInlineLayout.Insert(array, previous?.Entry, entry, style);
    }

    private void AddSection(TomlTable table, TomlTable value)
    {
        var holdsOnlySections = value.Members.Count > 0 && value.Children.All(IsSectionByItself);
        if (table.Parent is TomlArray || !holdsOnlySections || value.Entry is { IsHeader: true })
            layout.AddHeader(table, value);

        // The pairs go first, since they need the header that a table of only tables does without.
        foreach (var member in value.Children.OrderBy(IsSectionByItself))
        {
            var written = member is TomlTable { Form: TomlForm.Dotted } ? TomlForm.Dotted : TomlForm.Inline;
            AddMember(table, member.Name!, member, IsSectionByItself(member) ? TomlForm.Section : written);
        }

        if (value is { Form: TomlForm.Section, Entries: { } block })
            layout.AddClosingComments(table, block.Closing);
    }

    private static TomlForm FormFor(TomlTable parent, TomlNode value)
    {
        var kin = parent.FormOfTables;
        var hasDottedKin = kin == TomlForm.Dotted || (kin == TomlForm.Undecided && parent.Form == TomlForm.Dotted);
        var home = TomlLayout.HomeOf(parent);
        if (home.Form == TomlForm.Inline)
            return value is TomlTable && hasDottedKin ? TomlForm.Dotted : TomlForm.Inline;
        if (!IsTable(value))
            return IsSectionByItself(value) && kin != TomlForm.Inline ? TomlForm.Section : TomlForm.Inline;
        if (value is TomlLiteral or TomlTable { Form: TomlForm.Inline })
        {
            var isAmongHeaders = parent.Form == TomlForm.Implied || (parent.Parent is null && parent.LastHeader is not null);
            return isAmongHeaders && !TomlEntries.TextOf(value).Contains('\n') ? TomlForm.Section : TomlForm.Inline;
        }

        if (HasCommentsOrHeaders((TomlTable)value))
            return TomlForm.Section;
        if (hasDottedKin || value is TomlTable { Form: TomlForm.Dotted })
            return TomlForm.Dotted;
        return kin == TomlForm.Inline ? TomlForm.Inline : TomlForm.Section;
    }

    // Whether a value gets a header where no sibling says otherwise.
    private static bool IsSectionByItself(TomlNode value) =>
        value switch
        {
            TomlTable table => table.Form is not (TomlForm.Inline or TomlForm.Dotted),
            TomlArray { Form: not TomlForm.Inline, Items.Count: > 0 } array => array.Items.All(IsSectionByItself)
                && array.Items.All(IsTable),
            _ => false,
        };

    private static bool HasCommentsOrHeaders(TomlTable value)
    {
        if (value.Form == TomlForm.Undecided)
            return value.Children.OfType<TomlTable>().Any(HasCommentsOrHeaders);
        for (var entry = value.Entries?.First; entry is not null; entry = entry.Next)
        {
            if (entry.Lead.Contains('#') || entry.Tail.Contains('#'))
                return true;
        }

        return value.LastHeader is not null || value.Entries?.Closing.Contains('#') == true;
    }
}

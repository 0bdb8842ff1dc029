using System.Runtime.CompilerServices;

namespace Sprk.Files;

/// <summary>Joins the entries of an edited file into its text.</summary>
internal sealed class YamlPrinter(YamlGraph graph)
{
    private readonly TextPieces output = new();

    // Comments that were printed ahead of their turn.
    private ReadOnlyMemory<char> printedEarly;

    public TextPieces Print(List<YamlEntry> documents, ReadOnlyMemory<char> rest)
    {
        foreach (var document in documents)
        {
            output.Add(Unprinted(document.Before));
            PrintEntry(document);
        }

        return output.Add(Unprinted(rest));
    }

    private void PrintEntry(YamlEntry entry)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (graph.IfOpen(entry.Value) is not { } collection)
        {
            output.Add(entry.Text.AsMemory(entry.Start..entry.End));
            return;
        }

        output.Add(entry.Text.AsMemory(entry.Start..collection.Start));
        if (collection.IsFlow)
            PrintFlow(collection);
        else
            PrintBlock(collection);
        output.Add(Unprinted(entry.Text.AsMemory(Math.Min(collection.End, entry.End)..entry.End)));
    }

    private void PrintBlock(YamlCollection collection)
    {
        // A removed entry takes its line along, unless it shares that line with a dash or is at the top of the file.
        var lineIsVacant = false;
        foreach (var entry in collection.Written)
        {
            var before = Unprinted(entry.Before);
            if (entry.Position == collection.OriginalCount && !lineIsVacant)
                PrintEndOfMarkedBlock(collection);
            if (lineIsVacant && output.Length == 0)
                before = before[(before.Span.StartsWith("\r\n") ? 2 : 1)..];
            else if (lineIsVacant && before.Span.IsWhiteSpace())
                before = default;
            else if (lineIsVacant)
                output.CutTo(IndentStart());
            output.Add(before);
            lineIsVacant = entry.IsRemoved && !TryDropLine();
            if (!entry.IsRemoved)
                PrintEntry(entry);
        }
    }

    // The closing marker is a comment after the collection, so it is taken from the text of whatever follows.
    private void PrintEndOfMarkedBlock(YamlCollection collection)
    {
        var text = collection.Node.Tree.Text;
        var gap = text.AsMemory(collection.End..YamlText.SkipTrivia(text, collection.End));
        var comments = gap[..MarkedBlock.LengthToLeave(gap.Span)];
        if (comments.IsEmpty)
            return;
        output.Add(Unprinted(comments));
        printedEarly = comments;
    }

    private ReadOnlyMemory<char> Unprinted(ReadOnlyMemory<char> stretch) =>
        stretch.Span.Overlaps(printedEarly.Span, out var offset)
            ? stretch[Math.Min(offset + printedEarly.Length, stretch.Length)..]
            : stretch;

    private int IndentStart()
    {
        var at = output.Length;
        while (at > 0 && output[at - 1] is ' ' or '\t')
            at--;
        return at;
    }

    private bool TryDropLine()
    {
        var at = IndentStart();
        if (at == 0)
            output.CutTo(0);
        if (at == 0 || !YamlText.IsBreak(output[at - 1]))
            return false;
        var isPair = at > 1 && output[at - 1] == '\n' && output[at - 2] == '\r';
        output.CutTo(at - (isPair ? 2 : 1));
        return true;
    }

    private void PrintFlow(YamlCollection collection)
    {
        var needsBraces = collection.Node.Kind == YamlKind.FlowPair && collection is not { WrittenCount: 1, Count: 1 };
        output.Add(needsBraces ? "{" : "");
        var left = collection.Count;
        string? vacated = null;
        foreach (var entry in collection.Written)
        {
            var before = Joined(vacated, entry.Before.ToString());
            vacated = entry.IsRemoved ? before : null;
            if (entry.IsRemoved)
                continue;
            output.Add(before);
            PrintEntry(entry);
            left--;
            output.Add(entry.BeforeComma).Add(left > 0 || collection.EndsWithComma ? "," : "").Add(entry.Comment);
        }

        var keepsVacated = vacated is not null && YamlText.HasBreak(vacated);
        output.Add(keepsVacated ? Joined(vacated, collection.Closing) : collection.Closing).Add(needsBraces ? "}" : "");
    }

    // What follows a removed entry moves into its place, unless it is on a line of its own.
    private static string Joined(string? vacated, string next)
    {
        if (vacated is null)
            return next;
        if (!YamlText.HasBreak(next))
            return vacated;
        return vacated[..Math.Max(0, YamlText.LastBreak(vacated, vacated.Length))] + next;
    }
}

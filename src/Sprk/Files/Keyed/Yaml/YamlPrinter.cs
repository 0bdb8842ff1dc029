using System.Runtime.CompilerServices;

namespace Sprk.Files;

/// <summary>Joins the entries of an edited file into its text.</summary>
internal sealed class YamlPrinter(YamlGraph graph, int capacity)
{
    private readonly StringBuilder output = new(capacity);

    public string Print(List<YamlEntry> documents, ReadOnlySpan<char> rest)
    {
        foreach (var document in documents)
        {
            output.Append(document.Before);
            PrintEntry(document);
        }

        return output.Append(rest).ToString();
    }

    private void PrintEntry(YamlEntry entry)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (graph.IfOpen(entry.Value) is not { } collection)
        {
            output.Append(entry.Text.AsSpan(entry.Start..entry.End));
            return;
        }

        output.Append(entry.Text.AsSpan(entry.Start..collection.Start));
        if (collection.IsFlow)
            PrintFlow(collection);
        else
            PrintBlock(collection);
        output.Append(entry.Text.AsSpan(Math.Min(collection.End, entry.End)..entry.End));
    }

    private void PrintBlock(YamlCollection collection)
    {
        // A removed entry takes its line along, unless it shares that line with a dash or is at the top of the file.
        var lineIsVacant = false;
        foreach (var entry in collection.Written)
        {
            var before = entry.Before.Span;
            if (lineIsVacant && output.Length == 0)
                before = before[(before.StartsWith("\r\n") ? 2 : 1)..];
            else if (lineIsVacant && before.IsWhiteSpace())
                before = "";
            else if (lineIsVacant)
                output.Length = IndentStart();
            output.Append(before);
            lineIsVacant = entry.IsRemoved && !TryDropLine();
            if (!entry.IsRemoved)
                PrintEntry(entry);
        }
    }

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
            output.Clear();
        if (at == 0 || !YamlText.IsBreak(output[at - 1]))
            return false;
        var isPair = at > 1 && output[at - 1] == '\n' && output[at - 2] == '\r';
        output.Length = at - (isPair ? 2 : 1);
        return true;
    }

    private void PrintFlow(YamlCollection collection)
    {
        var needsBraces = collection.Node.Kind == YamlKind.FlowPair && collection.Written is not [{ IsRemoved: false }];
        output.Append(needsBraces ? "{" : "");
        var left = collection.Entries.Count;
        string? vacated = null;
        foreach (var entry in collection.Written)
        {
            var before = Joined(vacated, entry.Before.ToString());
            vacated = entry.IsRemoved ? before : null;
            if (entry.IsRemoved)
                continue;
            output.Append(before);
            PrintEntry(entry);
            left--;
            output.Append(entry.BeforeComma).Append(left > 0 || collection.EndsWithComma ? "," : "").Append(entry.Comment);
        }

        var keepsVacated = vacated is not null && YamlText.HasBreak(vacated);
        output.Append(keepsVacated ? Joined(vacated, collection.Closing) : collection.Closing).Append(needsBraces ? "}" : "");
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

using System.IO.Hashing;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// What a record keeps a random value under. It describes where the call stands by the text around it, and not by its position,
/// so that it stays the same when the tool gains other lines or other random calls. The parts in the middle are short hashes.
/// </summary>
/// <param name="Function">The function and its arguments.</param>
/// <param name="Site">The step, the template file, and the items of the loops around the step.</param>
/// <param name="Context">The few lines above the call.</param>
/// <param name="Above">The one line above it.</param>
/// <param name="Line">Its own line, up to the call.</param>
internal sealed record RandomKey(string Function, string Site, string Context, string Above, string Line)
{
    private const int ContextLines = 3;

    public static RandomKey Of(RandomCall call, Scope scope, HoleText outermost)
    {
        var source = call.Place.Source?.Text ?? "";
        var lineStart = call.Place.Source?.LineOf(call.Place.Offset).Start ?? 0;
        var above = LinesAbove(source, lineStart, first: call.Text.Place.Offset);
        var line = source[lineStart..call.Place.Offset].TrimStart();
        var site = SiteOf(scope, outermost);
        return new(call.Function, Hash(site), Hash(string.Join('\n', above)), Hash(above.FirstOrDefault() ?? ""), Hash(line));
    }

    /// <summary>Reads what <see cref="Numbered"/> gave; null for any other text.</summary>
    public static RandomKey? Parse(string text) =>
        text.Split(' ') is [var function, var site, var context, var above, var line, _]
            ? new(function, site, context, above, line)
            : null;

    /// <summary>As text, with a number that tells apart the calls that have the same key.</summary>
    public string Numbered(int number) => $"{Function} {Site} {Context} {Above} {Line} {number:d4}";

    private static string SiteOf(Scope scope, HoleText outermost)
    {
        List<string> parts = [scope.Use.Option.Flag];
        if (scope.Step is { } step)
            parts.AddRange([step.Directive.Name, step.Words.FirstOrDefault()?.Place.Text ?? ""]);
        if (outermost.Place.Source is { IsFile: true } file && file != scope.Step?.Place.Source && scope.Origin is { } origin)
            parts.Add(Paths.Relative(origin.Location.Folder, file.Path));

        // Lanes run in any order, so their calls are told apart by their values and not by their turn.
        var values = scope.Locals.Names.Select(name => scope.Locals.TryGet(name, out var value) ? value : null).ToList();
        if (scope.Use.AddedAt is not null)
            values.AddRange(scope.Use.Values.Values);
        else
            values.Add(scope.Run.Request.Uses.TakeWhile(use => use != scope.Use).Count(use => use.Option == scope.Use.Option));

        // A replay has only a stand-in for a secret, and a full path changes when the project moves.
        var words = values.Where(value => scope.Secrets.In(value).Count == 0).SelectMany(value => Values.Words(value));
        parts.AddRange(words.Select(word => Path.IsPathRooted(word) ? Path.GetFileName(word) : word));
        return string.Join('\n', parts);
    }

    // The nearest comes first, and empty lines are passed over.
    private static List<string> LinesAbove(string source, int lineStart, int first)
    {
        List<string> lines = [];
        var end = lineStart;
        while (end > first && lines.Count < ContextLines)
        {
            var start = source.AsSpan(0, end - 1).LastIndexOf('\n') + 1;
            if (source[start..end].Trim() is { Length: > 0 } line)
                lines.Add(line);
            end = start;
        }

        return lines;
    }

    private static string Hash(string text) =>
        XxHash32.HashToUInt32(StrayBytes.Encode(text)).ToString("x8", CultureInfo.InvariantCulture);
}

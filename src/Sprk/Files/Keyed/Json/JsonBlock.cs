using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Fills the holes of a block of JSON: inside a string as a part of it, and elsewhere as a whole value.</summary>
internal static class JsonBlock
{
    private enum Site
    {
        Value,
        String,
        Escape,
        LineComment,
        BlockComment,
    }

    public static string Fill(HoleText block, Names names)
    {
        List<HeldValue> values = [];
        var marked = block.FillApart(names, values);
        if (marked.AsSpan().Count(HeldValue.Mark) != values.Count)
            throw new SprkException(Codes.BadJson, "JSON cannot hold a NUL character", block.Place);
        var filled = new StringBuilder();
        var site = Site.Value;
        var used = 0;
        for (var at = 0; at < marked.Length; at++)
        {
            if (marked[at] == HeldValue.Mark)
            {
                filled.Append(TextOf(values[used++], site));
                continue;
            }

            var after = SiteAfter(site, marked.AsSpan(at));

            // "/*" and "*/" are taken whole, so that their second character starts nothing.
            var opensComment = site != Site.BlockComment && after == Site.BlockComment;
            var closesComment = site == Site.BlockComment && after != Site.BlockComment;
            if (opensComment || closesComment)
                filled.Append(marked[at++]);
            filled.Append(marked[at]);
            site = after;
        }

        return filled.ToString();
    }

    private static Site SiteAfter(Site site, ReadOnlySpan<char> rest) =>
        site switch
        {
            Site.Value when rest is ['"', ..] => Site.String,
            Site.Value when rest is ['/', '/', ..] => Site.LineComment,
            Site.Value when rest is ['/', '*', ..] => Site.BlockComment,
            Site.String when rest is ['"', ..] => Site.Value,
            Site.String when rest is ['\\', ..] => Site.Escape,
            Site.Escape => Site.String,
            Site.LineComment when rest is ['\r' or '\n', ..] => Site.Value,
            Site.BlockComment when rest is ['*', '/', ..] => Site.Value,
            _ => site,
        };

    private static string TextOf(HeldValue held, Site site)
    {
        if (site == Site.Value)
            return held.Value is string json && EndsInToJson(held.Place.Text) ? json : JsonText.Of(held.Value);
        var text = Values.Text(held.Value);
        if (site == Site.String)
            return JsonText.Quote(text)[1..^1];
        if (site == Site.Escape)
            throw new SprkException(Codes.BadJson, "this hole follows a backslash", held.Place, @"a backslash is written \\");
        var mayEndComment = site == Site.LineComment ? JsonLayout.HasLineBreak(text) : text.Contains('*') || text.StartsWith('/');
        if (mayEndComment)
            throw new SprkException(Codes.BadJson, "this value could end the comment that it stands in", held.Place);
        return text;
    }

    // Such a hole gives JSON already, which must not be quoted again.
    private static bool EndsInToJson(string hole)
    {
        var lastCall = hole.AsSpan(hole.LastIndexOf('|') + 1).TrimStart();
        while (lastCall is [var first, ..] && !char.IsLetter(first))
            lastCall = lastCall[1..];
        if (lastCall.StartsWith("object."))
            lastCall = lastCall["object.".Length..];
        if (!lastCall.StartsWith("to_json"))
            return false;
        return lastCall["to_json".Length..] is not [var next, ..] || !(char.IsLetterOrDigit(next) || next == '_');
    }
}

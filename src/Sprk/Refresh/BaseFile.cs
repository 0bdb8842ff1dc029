using System.Runtime.CompilerServices;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>A file as it was generated: text, the hash of other content, or a link.</summary>
internal sealed record BaseFile(string? Text, string? Hash, string? Link, bool IsExecutable)
{
    /// <summary>Whether it is never merged: it was made with <c>--once</c>, or the user's own file stayed in its place.</summary>
    public bool IsKept { get; init; }

    /// <summary>The line endings and encoding of a text, if they are known.</summary>
    public SavedForm? Form { get; init; }

    /// <summary>Whether it depends on a secret, for which its text has a stand-in.</summary>
    public bool HasSecret { get; init; }

    /// <summary>Whether it is a text that git ignores, of which the record has only a hash.</summary>
    public bool IsIgnored { get; init; }

    // Binary files and links that differ at each run, and what the record goes on keeping for them.
    private static ConditionalWeakTable<Node, BaseFile> Pinned => field ??= [];

    /// <summary>Makes <see cref="Of"/> give the earlier file for this node, so that the node does not count as changed.</summary>
    public static void Pin(Node node, BaseFile earlier) => Pinned.AddOrUpdate(node, earlier);

    public static BaseFile Of(Node node)
    {
        if (Pinned.TryGetValue(node, out var pinned))
            return pinned;
        if (node.Kind == Kind.Link)
            return new(null, null, node.Target, false);
        var content = node.Content;
        var isExecutable = (node.FinalMode & Modes.OwnerRuns) > 0;
        var isSmall = content.Length <= Limits.SprkfileBytes * 4;
        if (isSmall && AsText(content.ToBytes(), out var form) is { } text)
            return new(LineEndings.ToLineFeeds(text), null, null, isExecutable) { Form = SavedForm.Of(text, form) };
        return new(null, content.Hash().ToString("x32", CultureInfo.InvariantCulture), null, isExecutable);
    }

    public bool HasSameContent(BaseFile other) => Text == other.Text && Hash == other.Hash && Link == other.Link;

    private static string? AsText(byte[] bytes, out TextForm form)
    {
        form = TextForm.Plain;
        var isBinary = !TextForm.HasWideMark(bytes) && bytes.Contains((byte)0);
        if (isBinary)
            return null;
        var text = TextForm.Decode(bytes, out form);
        return StrayBytes.IndexIn(text) < 0 ? text : null;
    }
}

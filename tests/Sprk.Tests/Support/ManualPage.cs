using System.Text.RegularExpressions;

namespace Sprk.Tests.Support;

/// <summary>A fenced block of a page. Its info is what follows the opening backticks.</summary>
internal sealed record Fence(string Info, string Text)
{
    /// <summary>The number of its opening line, which is also the index of its first line of text.</summary>
    public int Line { get; init; }

    public int Indent { get; init; }

    public int LineCount => Text.AsSpan().Count('\n');

    /// <summary>Whether the text since the fence before it sends the reader to an empty folder.</summary>
    public bool StartsInEmptyFolder { get; init; }

    /// <summary>The programs that a comment since the fence before it asks for.</summary>
    public string[] Needs { get; init; } = [];

    public bool IsTranscript => Info == "console";

    /// <summary>The file that it stands for, or null.</summary>
    public string FilePath => Info.Split(" file=") is [_, var path] ? path : null;
}

/// <summary>A page of the manual, read just far enough to run its examples and follow its links.</summary>
internal sealed partial class ManualPage
{
    private static readonly Lock Rewriting = new();

    private readonly StringBuilder prose = new();

    private ManualPage(string path)
    {
        Name = Path.GetRelativePath(Repository.Root, path);
        var lines = File.ReadAllLines(path);
        var leadStart = 0;
        Sections.Add(("top", []));
        for (var index = 0; index < lines.Length; index++)
        {
            if (FenceStart().IsMatch(lines[index]))
            {
                var fence = ReadFence(lines, index, lead: string.Join(' ', lines[leadStart..index]));
                Sections[^1].Fences.Add(fence);
                index += fence.LineCount + 1;
                leadStart = index + 1;
            }
            else if (Heading().Match(lines[index]) is { Success: true } heading)
            {
                Sections.Add((AddAnchor(heading.Groups[1].Value), []));
            }
            else
            {
                prose.Append(lines[index]).Append('\n');
            }
        }
    }

    public static IReadOnlyList<ManualPage> All { get; } =
    [
        .. Directory
            .GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Order()
            .Prepend(Repository.PathOf("README.md"))
            .Where(File.Exists)
            .Select(path => new ManualPage(path)),
    ];

    /// <summary>Its path from the top of the checkout.</summary>
    public string Name { get; }

    /// <summary>The fences under each heading, by its anchor.</summary>
    public List<(string Anchor, List<Fence> Fences)> Sections { get; } = [];

    public List<Fence> Fences => [.. Sections.SelectMany(section => section.Fences)];

    public HashSet<string> Anchors { get; } = [];

    public IEnumerable<string> RelativeLinks =>
        Link()
            .Matches(CodeSpan().Replace(prose.ToString(), ""))
            .Select(link => link.Groups[1].Value)
            .Where(target => !target.Contains(':', StringComparison.Ordinal));

    /// <summary>Puts other text in one of its fences, in the checkout.</summary>
    public void Rewrite(Fence fence, string text)
    {
        if (text == fence.Text)
            return;
        lock (Rewriting)
        {
            // The page is read again, since rewriting an earlier fence moves this one.
            var path = Repository.PathOf(Name);
            var current = new ManualPage(path).Fences[Fences.FindIndex(one => one.Line == fence.Line)];
            var indented = text.Split('\n')[..^1].Select(line => line == "" ? "" : new string(' ', fence.Indent) + line);
            var lines = File.ReadAllLines(path);
            File.WriteAllLines(path, [.. lines[..current.Line], .. indented, .. lines[(current.Line + current.LineCount)..]]);
        }
    }

    private Fence ReadFence(string[] lines, int opening, string lead)
    {
        var start = FenceStart().Match(lines[opening]);
        var indent = start.Groups[1].Length;
        var closing = Array.FindIndex(lines, opening + 1, line => line.Trim() == start.Groups[2].Value);
        if (closing < 0)
            throw new InvalidDataException($"{Name}:{opening + 1}: this fence is never closed");

        var text = string.Concat(lines[(opening + 1)..closing].Select(line => line[Math.Min(indent, line.Length)..] + "\n"));
        return new(start.Groups[3].Value.Trim(), text)
        {
            Line = opening + 1,
            Indent = indent,
            StartsInEmptyFolder = EmptyFolder().IsMatch(lead),
            Needs = NeedsComment().Match(lead).Groups[1].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries),
        };
    }

    // As GitHub names them: punctuation goes, and a repeated heading gets a number.
    private string AddAnchor(string heading)
    {
        var plain = Punctuation().Replace(heading.ToLowerInvariant(), "").Replace(' ', '-');
        var anchor = plain;
        for (var repeat = 1; !Anchors.Add(anchor); repeat++)
            anchor = $"{plain}-{repeat}";
        return anchor;
    }

    [GeneratedRegex("(In|Start in|Make) an empty folder")]
    private static partial Regex EmptyFolder();

    [GeneratedRegex("<!-- needs (.+?) -->")]
    private static partial Regex NeedsComment();

    [GeneratedRegex("^( *)(`{3,})([^`]*)$")]
    private static partial Regex FenceStart();

    [GeneratedRegex("^#+ (.+)$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("(`+).+?\\1")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();
}

using System.Text.RegularExpressions;

namespace Sprk.Tests.Support;

/// <summary>A fenced block of a page. Its info is what follows the opening backticks.</summary>
internal sealed record Fence(string Info, string Text)
{
    public bool IsTranscript => Info == "console";

    /// <summary>The file that it stands for, or null.</summary>
    public string FilePath => Info.Split(" file=") is [_, var path] ? path : null;
}

/// <summary>A page of the manual, read just far enough to run its examples and follow its links.</summary>
internal sealed partial class ManualPage
{
    private readonly StringBuilder prose = new();

    private ManualPage(string path)
    {
        Name = Path.GetRelativePath(Repository.Root, path);
        using var reader = new StreamReader(path);
        Sections.Add(("top", []));
        while (reader.ReadLine() is { } line)
        {
            if (FenceStart().Match(line) is { Success: true } fence)
                Sections[^1].Fences.Add(ReadFence(reader, fence));
            else if (Heading().Match(line) is { Success: true } heading)
                Sections.Add((AddAnchor(heading.Groups[1].Value), []));
            else if (line == "<!-- continues -->")
                JoinLastSections();
            else if (NeedsLine().Match(line) is { Success: true } needs)
                NeededPrograms.Add(needs.Groups[1].Value);
            else
                prose.Append(line).Append('\n');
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

    /// <summary>The fences under each heading, by its anchor. A heading that continues adds to the one before it.</summary>
    public List<(string Anchor, List<Fence> Fences)> Sections { get; } = [];

    /// <summary>The programs without which its examples are skipped.</summary>
    public List<string> NeededPrograms { get; } = [];

    public HashSet<string> Anchors { get; } = [];

    public IEnumerable<string> RelativeLinks =>
        Link()
            .Matches(CodeSpan().Replace(prose.ToString(), ""))
            .Select(link => link.Groups[1].Value)
            .Where(target => !target.Contains(':', StringComparison.Ordinal));

    private Fence ReadFence(StreamReader reader, Match start)
    {
        var (indent, ticks) = (start.Groups[1].Length, start.Groups[2].Value);
        var text = new StringBuilder();
        while (reader.ReadLine() is { } line)
        {
            if (line.Trim() == ticks)
                return new(start.Groups[3].Value.Trim(), text.ToString());
            text.Append(line[Math.Min(indent, line.Length)..]).Append('\n');
        }

        throw new InvalidDataException($"{Name}: a fence under '{Sections[^1].Anchor}' is never closed");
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

    private void JoinLastSections()
    {
        Sections[^2].Fences.AddRange(Sections[^1].Fences);
        Sections.RemoveAt(Sections.Count - 1);
    }

    [GeneratedRegex("^( *)(`{3,})([^`]*)$")]
    private static partial Regex FenceStart();

    [GeneratedRegex("^<!-- needs (.+) -->$")]
    private static partial Regex NeedsLine();

    [GeneratedRegex("^#+ (.+)$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("(`+).+?\\1")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();
}

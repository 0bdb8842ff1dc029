using System.Text.RegularExpressions;
using CsCheck;
using Sprk.Tests.Safety;
using Sprk.Text;

namespace Sprk.Tests.Formats;

public sealed class GlobTests
{
    private static readonly string[] Classes =
    [
        .. "alnum alpha blank cntrl digit graph lower print punct space upper xdigit nothing"
            .Split(' ')
            .Select(name => $"[:{name}:]"),
    ];

    private static readonly string[] Folders = ["d", "d/d", "d/e", "e"];

    private static readonly string[] Files =
    [
        .. "abcgzAG1 \t\v\x7F-![]^:\\*?_~".Select(c => $"{c}"),
        .. "ab a1 a- a] b] :] [a [a] aab d/a d/1 d/ab d/d/a d/e/b e/a e/d".Split(' '),
    ];

    [Fact]
    public void Patterns_select_what_git_check_ignore_does()
    {
        Programs.Need("git");
        using var sandbox = new Sandbox();
        sandbox.Succeed("git init -q");
        var selected = 0;
        Seeded.Check(PatternLists().Array[60], 10, lists =>
        {
            // Each list gets a folder of its own, so that one run of git answers for them all.
            List<string> asked = [];
            for (var i = 0; i < lists.Length; i++)
            {
                sandbox.Write($"{i}/.gitignore", string.Join('\n', lists[i]) + "\n");
                foreach (var folder in Folders)
                    Directory.CreateDirectory(sandbox.PathOf($"{i}/{folder}"));
                asked.AddRange(Folders.Concat(Files).Select(path => $"{i}/{path}\0"));
            }

            sandbox.Write("../asked", string.Concat(asked));
            var ignored = sandbox.Succeed("git check-ignore --no-index -z --stdin < ../asked").Split('\0').ToHashSet();
            selected += ignored.Count;
            for (var i = 0; i < lists.Length; i++)
            {
                foreach (var path in Folders.Concat(Files))
                {
                    var expected = ignored.Contains($"{i}/{path}");
                    if (expected != IsLeftOut(lists[i], path))
                        Assert.Fail($"git says {expected} for '{path}' with the patterns {string.Join("  ", lists[i])}");
                }
            }
        });
        Assert.True(selected > 1000, $"the patterns select only {selected} paths");
    }

    [Theory]
    [InlineData("caf?", "café")]
    [InlineData("caf[è-ê]", "café")]
    [InlineData("?.md", "🙂.md")]
    [InlineData("[!a].md", "🙂.md")]
    [InlineData("#*#", "#draft#")]
    [InlineData("d\\/a", "d/a")]
    public void A_pattern_matches_characters_and_has_no_comments(string pattern, string path) =>
        Assert.True(Glob.Selects([pattern], path, isFolder: false));

    private static bool IsLeftOut(string[] patterns, string path)
    {
        var isInLeftOutFolder = path.Contains('/') && IsLeftOut(patterns, path[..path.LastIndexOf('/')]);
        return isInLeftOutFolder || Glob.Selects(patterns, path, Folders.Contains(path)) == true;
    }

    private static Gen<string[]> PatternLists()
    {
        var mark = Gen.OneOf("a", "b", "c", "z", "A", "1", "-", "-", "]", "[", "[:", ":", "!", "^", "\\", "\\]", "/", "*");
        var members = Gen.OneOf<string>(mark, mark, Gen.OneOf(Classes)).Array[1, 4];
        var brackets = Gen.Select(Gen.OneOf("[", "[", "[!", "[^"), members, (open, all) => $"{open}{string.Concat(all)}]");
        var plain = Gen.OneOf("*", "?", "**", "**/", "/**", "***", "d/", "d", "e", "/", "a", "!");
        var pattern = Gen.OneOf<string>(brackets, brackets, plain, plain, mark).Array[1, 3].Select(parts => string.Concat(parts));

        // Left out: doubled and escaped slashes, and a** before a slash, on which versions of git differ.
        return pattern.Where(text => !Regex.IsMatch(text, @"//|\\/|[^/*]\*\*+/|/.*[^/*]\*\*")).Array[1, 2];
    }
}

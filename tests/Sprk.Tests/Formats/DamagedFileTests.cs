using Sprk.Tests.Safety;

namespace Sprk.Tests.Formats;

/// <summary>Edits damaged copies of good files. An edit is refused and changes nothing, or is made, and then only once.</summary>
public sealed class DamagedFileTests : IDisposable
{
    private static readonly string[] Pointers = ["/a", "/a/b", "/a/list/0", "/c/d/e", "/new"];

    private static readonly string[] XmlPaths = ["/p/@v", "/p/g/a", "/p/g/r[@i='x']/@v", "/p/g[2]/n", "/p/g/r[@i='new']/@v"];

    private static readonly Dictionary<string, (string[] Files, string[] Tokens)> Formats = new()
    {
        ["json"] = (
            ["// top\n{\n  \"a\": {\"b\": 1, \"list\": [1, \"two\",]}, /* c */\n  \"c\" /* d */ : {}\n}\n", "{\"a\":{\"b\":null},\"z\":[]}"],
            ["{", "}", "[", "]", ",", ":", "//", "/*", "*/", "\"a\"", "null"]
        ),
        ["yaml"] = (
            [
                "# top\na:\n  b: 1  # one\n  list:\n  - x\n  - k: v\n    l: w\nc: {d: {e: 'x'}, f: [1, 2]}\n",
                "---\nbase: &base\n  b: |\n    text\n\n    more\na:\n  <<: *base\n  list: [\n    one,\n  ]\nc:\n  ? d\n  : e: >-\n      folded\n",
            ],
            ["- ", ": ", "? ", "&x ", "*x", "!!str ", "|", ">+", "---\n", "...\n", "{", "}", "[", "]", ",", "\n  ", "%YAML 1.2\n"]
        ),
        ["toml"] = (
            [
                "# top\nz = 1\n\n[a]\nb = 'x' # one\nlist = [\n  1,\n  2,\n]\n\n[c.d]\ne = 1979-05-27\n",
                "a.b = \"\"\"\ntext\"\"\"\na.list = [{ k = 1 }]\nc = { d = { e = true } }\n\n[[z]]\n\"q r\" = 0x1F\n",
            ],
            ["[", "]", "[[", "]]", "{", "}", " = ", ".", ",", "'''", "\"\"\"", "\n[a]\n", "\n[[c]]\n", "\nnew = 1\n"]
        ),
        ["xml"] = (
            [
                "<?xml version=\"1.0\"?>\n<!-- top -->\n<p v='1'>\n  <g>\n    <a>x &amp; y</a>\n  </g>\n  <g>\n    <r i=\"x\" v=\"1\" />\n  </g>\n</p>\n",
                "<p xmlns=\"urn:p\" xmlns:o=\"urn:o\"><g><a><![CDATA[<]]></a><o:r i='x'/></g><?pi x?></p>",
            ],
            ["<", ">", "</g>", "<g>", "<a/>", "<!--", "-->", "<![CDATA[", "]]>", "&#10;", "&x;", " v=''", "<!DOCTYPE p>", "text"]
        ),
    };

    private readonly Site site = new();

    public static TheoryData<string> Kinds => [.. Formats.Keys];

    public void Dispose() => site.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_edit_by_key_is_refused_or_made_once(string kind)
    {
        var steps = (kind == "xml" ? XmlPaths : Pointers)
            .SelectMany(place => new[] { $"@{kind} file \"{place}\" no", $"@{kind} file \"{place}\" \"x: y #\" --keep" })
            .Append($"@{kind} file {(kind == "xml" ? "/p/g/a" : "/a/b")} --remove")
            .ToList();
        var count = 0;
        new Fuzzer(Formats[kind].Files, Formats[kind].Tokens).Run(300, text => Edits(text, steps[count++ % steps.Count]));
    }

    private bool Edits(string text, string step)
    {
        site.Wipe();
        site.Write("Sprkfile", $" --go  edit\n    {step}\n");
        var path = site.Write("file", text);
        var before = File.ReadAllBytes(path);
        var first = site.Run("--go");
        var after = File.ReadAllBytes(path);
        if (first.Status != 0)
        {
            Assert.False(first.Error.Contains("[failed]", StringComparison.Ordinal), $"{step}\n{first.Error}");
            Assert.Equal(before, after);
            return false;
        }

        var second = site.Run("--go");
        Assert.True(second.Status == 0, $"{step}\n{second.Error}");
        Assert.True(after.SequenceEqual(File.ReadAllBytes(path)), $"a second {step} changed\n{Encoding.UTF8.GetString(after)}");
        return true;
    }
}

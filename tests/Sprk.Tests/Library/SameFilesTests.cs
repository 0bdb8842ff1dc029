namespace Sprk.Tests.Library;

/// <summary>A step and its C# form leave the same files, after one run and after two.</summary>
public sealed class SameFilesTests : LibraryTest
{
    private static readonly string Kit = Repository.PathOf("tests/Sprk.Tests/kit");

    private static readonly Dictionary<string, string> Project = new()
    {
        ["a.txt"] = "one\ntwo\none\n",
        ["b.txt"] = "b\r\n",
        ["README.md"] = "mine\n",
        ["app.js"] = "#!/usr/bin/env node\nconst routes = [\n  home,\n];\nuse(a);\n",
        ["a.json"] = "{\n  // why\n  \"a\": 1\n}\n",
        ["a.toml"] = "a = 1\n",
        ["a.yaml"] = "a: 1\n---\na: 2\n",
        ["a.xml"] = "<r>\n  <a v=\"1\" />\n</r>\n",
        ["logs/1.log"] = "",
        ["logs/old/2.log"] = "",
        [".env"] = "FROM_FILE=file\nHOME=file\n",
    };

    private static readonly Dictionary<string, Action<ToolTask>> Changes = new()
    {
        ["@write a.txt --over --mode 755\n  x"] = task => task.Write("a.txt", "x\n", IfExists.Replace, (UnixFileMode)0b111_101_101),
        ["@write a.txt --keep\n@write c.txt --keep"] = task =>
        {
            task.Write("a.txt", "", IfExists.Keep);
            task.Write("c.txt", "", IfExists.Keep);
        },
        ["@mkdir x/y/"] = task => task.MakeFolder("x/y/"),
        ["@move a.txt b.txt --over"] = task => task.Move("a.txt", "b.txt", IfExists.Replace),
        ["@move a.txt logs/"] = task => task.Move("a.txt", "logs/"),
        ["@link a.txt b.txt --over"] = task => task.Link("a.txt", "b.txt", IfExists.Replace),
        ["@remove logs --forever"] = task => task.Remove("logs", forever: true),
        ["@remove logs/**/*.log"] = task => task.RemoveAll("logs/**/*.log"),
        ["@remove logs/*/"] = task => task.RemoveAll("logs/*/"),
        ["@append a.txt --merge\n  two\n  three"] = task => task.Append("a.txt", "two\r\nthree", merge: true),
        ["@append b.txt --again\n  b"] = task => task.Append("b.txt", "b", again: true),
        ["@append b.txt --unless c\n  c1\n@append a.txt --unless tw\n  x"] = task =>
        {
            task.Append("b.txt", "c1", unless: "c");
            task.Append("a.txt", "x", unless: "tw");
        },
        ["@append a.txt --block id --comment ';'\n  x"] = task => task.Append("a.txt", "x", block: "id", comment: ";"),
        ["@append a.txt --from README.md"] = task => task.Append("a.txt", task.Fill(File.ReadAllText(Path.Join(Kit, "README.md")))),
        ["@insert app.js --before '];'\n  cart,"] = task => task.Insert("app.js", InsertAt.Before("];"), "cart,"),
        ["@insert a.txt --after ^o --regex --last --indent 3\n  x"] = task =>
            task.Insert("a.txt", InsertAt.After("^o", last: true, regex: true), "x", indent: 3),
        ["@insert app.js --top --block head\n  x"] = task => task.Insert("app.js", InsertAt.Top, "x", block: "head"),
        ["@insert a.txt --line 2 --again\n  two"] = task => task.Insert("a.txt", InsertAt.Line(2), "two", again: true),
        ["@insert app.js --inline --after 'use(a' --opening ', ' --closing '!'\n  b"] = task =>
            task.InsertInline("app.js", InsertAt.After("use(a"), "b", opening: ", ", closing: "!"),
        ["@insert a.txt --inline --index 1 --indent 2\n  x\n  y"] = task => task.InsertInline("a.txt", InsertAt.Index(1), "x\ny", indent: 2),
        ["@insert a.txt --inline\n  x"] = task => task.InsertInline("a.txt", InsertAt.End, "x"),
        ["@replace a.txt one '$1 one'"] = task => task.Replace("a.txt", "one", "$1 one"),
        ["@replace a.txt one 'one more' --again"] = task => task.Replace("a.txt", "one", "one more", again: true),
        ["@replace a.txt '^t(.*)$' 'T$1' --regex"] = task => task.Replace("a.txt", "^t(.*)$", "T$1", regex: true),
        ["@json a.json /b/c {{ 2 }}\n@json a.json /a x --keep\n@json a.json /l '[1, 2]' --parse"] = task =>
        {
            task.Json("a.json", "/b/c", 2);
            task.Json("a.json", "/a", "x", keep: true);
            task.Json("a.json", "/l", "[1, 2]", parse: true);
        },
        ["@toml a.toml /b/c {{ [1, true] }}\n@toml a.toml /a x --keep\n@toml a.toml /d 1979-05-27 --parse"] = task =>
        {
            task.Toml("a.toml", "/b/c", new object[] { 1, true });
            task.Toml("a.toml", "/a", "x", keep: true);
            task.Toml("a.toml", "/d", "1979-05-27", parse: true);
        },
        ["@yaml a.yaml /a x --keep --document 1\n@yaml a.yaml /b --document /a=2\n  - c: d"] = task =>
        {
            task.Yaml("a.yaml", "/a", "x", keep: true, document: "1");
            task.Yaml("a.yaml", "/b", "- c: d", parse: true, document: "/a=2");
        },
        ["@xml a.xml /r/a/@v 2 --keep\n@xml a.xml /r/b 'x<'\n@xml a.xml /r/c\n  <d />"] = task =>
        {
            task.Xml("a.xml", "/r/a/@v", 2, keep: true);
            task.Xml("a.xml", "/r/b", "x<");
            task.Xml("a.xml", "/r/c", "<d />\n", parse: true);
        },
        ["@json a.json /a --remove"] = task => task.RemoveJson("a.json", "/a"),
        ["@toml a.toml /a --remove"] = task => task.RemoveToml("a.toml", "/a"),
        ["@yaml a.yaml /a --remove --document 2"] = task => task.RemoveYaml("a.yaml", "/a", document: "2"),
        ["@xml a.xml /r/a/@v --remove"] = task => task.RemoveXml("a.xml", "/r/a/@v"),
        ["@copy . --keep --skip src --raw '*.txt'"] = task => task.Copy(Kit, ".", IfExists.Keep, skip: ["src"], raw: ["*.txt"]),
        ["@copy README.md docs/"] = task => task.Copy(Path.Join(Kit, "README.md"), "docs/"),
        ["@copy . --over"] = task => task.CopyEmbedded("kit", ifExists: IfExists.Replace),
        ["@copy src/my-lib.v2 lib"] = task => task.CopyEmbedded("kit/src/my-lib.v2/", "lib"),
        ["@copy hello.de.txt hi.txt"] = task => task.CopyEmbedded("kit/hello.de.txt", "hi.txt"),
        ["@generate web --unwrap --skip b\n  @sh mkdir web && touch web/a web/b\n  @write web/c"] = task =>
            task.Generate(
                scratch =>
                {
                    scratch.Script("mkdir web && touch web/a web/b");
                    scratch.Write("web/c", "");
                },
                "web",
                skip: ["b"],
                unwrap: true
            ),
        ["@run --may-fail false\n@in logs\n  @run touch x"] = task =>
        {
            task.Run(["false"], mayFail: true);
            task.At("logs").Run("touch", "x");
        },
        ["@sh --fill printf '%s|' {{ ['a b', '$(c)'] }} '{{ 1.5 }}' > out"] = task =>
            task.Shell($"printf '%s|' {new List<string> { "a b", "$(c)" }} '{1.5}' > out"),
        ["@script bash\n  echo ${BASH_VERSION:+bash} > out"] = task => task.Script("echo ${BASH_VERSION:+bash} > out", ["bash"]),
        ["@read text echo hi\n@write out\n  {{ text }}"] = task =>
        {
            task.Read(["echo", "hi"], name: "text");
            task.Write("out", task.Fill("{{ text }}\n"));
        },
        ["@env A 1\n@env --default HOME no\n@env --default B 2\n@sh echo $A $B $HOME > out"] = task =>
        {
            task.SetEnvironment("A", "1");
            task.SetEnvironment("HOME", "no", asDefault: true);
            task.SetEnvironment("B", "2", asDefault: true);
            task.Script("echo $A $B $HOME > out");
        },
        ["@dotenv --over {{ root }}/.env\n@sh echo $FROM_FILE $HOME > out"] = task =>
        {
            task.LoadEnvironment(over: true);
            task.Script("echo $FROM_FILE $HOME > out");
        },
    };

    public static TheoryData<string> Steps => [.. Changes.Keys];

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_call_leaves_what_its_step_does(string steps)
    {
        var written = Tool.Parse(" --go  go\n     " + steps.Replace("\n", "\n     "), Kit);
        written.Root = "step";
        var called = Doing(Changes[steps]);
        called.Root = "call";
        foreach (var (path, text) in Project)
        {
            Box.Write($"step/{path}", text);
            Box.Write($"call/{path}", text);
        }

        var before = Snapshot("call");
        for (var turn = 0; turn < 2; turn++)
        {
            Run(written, "--go");
            Run(called, "--go");
            Assert.Equal(Snapshot("step"), Snapshot("call"));
            Assert.NotEqual(before, Snapshot("call"));
        }
    }

    private string Snapshot(string folder)
    {
        string Describe(string path)
        {
            var file = new FileInfo(Box.PathOf(path));
            var content = file.LinkTarget ?? (file.Exists ? Box.Read(path) : "");

            // Whether the group may write a checkout's files is an accident of its umask.
            return $"{path[folder.Length..]} {file.UnixFileMode & ~UnixFileMode.GroupWrite}\n{content}";
        }

        return string.Join('\n', Tree.Where(path => path.StartsWith(folder + "/", StringComparison.Ordinal)).Select(Describe));
    }
}

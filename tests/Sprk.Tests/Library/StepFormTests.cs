namespace Sprk.Tests.Library;

/// <summary>What the C# forms of steps do beyond giving a step's files.</summary>
public sealed class StepFormTests : LibraryTest
{
    private static readonly Dictionary<string, Action<ToolTask>> Misuses = new()
    {
        ["only one of merge, block"] = task => task.Append("a", "x", merge: true, again: true),
        ["only one of block, unless"] = task => task.Insert("a", InsertAt.Top, "x", block: "b", unless: "u"),
        ["markers of a block"] = task => task.Append("a", "x", comment: "#"),
        ["one line of text"] = task => task.Append("a", "x", block: ""),
        ["lines cannot go at a character"] = task => task.Insert("a", InsertAt.Index(0), "x"),
        ["cannot go in as a line"] = task => task.InsertInline("a", InsertAt.Top, "x"),
        ["anchor is empty"] = task => task.Insert("a", InsertAt.Before(""), "x"),
        ["whole number of 1 or more"] = task => task.Insert("a", InsertAt.Line(0), "x"),
        ["cannot be negative"] = task => task.Insert("a", InsertAt.Top, "x", indent: -1),
        ["text to replace is empty"] = task => task.Replace("made", "", "x"),
        ["a link needs a target"] = task => task.Link("", "a"),
        ["'../*' leads outside the root"] = task => task.RemoveAll("../*"),
        ["'../x' leads outside the root"] = task => task.CopyEmbedded("kit", "../x"),
        ["no embedded file or folder 'ki'"] = task => task.CopyEmbedded("ki"),
        ["there is no file or folder"] = task => task.Copy("no-such-kit"),
        ["cannot name a variable"] = task => task.Run(["true"], environment: [("A=B", "")]),
        ["a secret needs a name"] = task => task.Read(["true"], secret: true),
        ["could be read as code"] = task => task.Shell($"echo $(({"a[$(b)]"}))"),
        ["--nothing"] = task => task.Do("--nothing"),
        ["a task of its own"] = task => task.Generate(_ => task.Write("a", "")),
    };

    public static TheoryData<string> Errors => [.. Misuses.Keys];

    [Theory]
    [MemberData(nameof(Errors))]
    public void A_misuse_names_its_cause_and_changes_nothing(string error)
    {
        var tool = Doing(task =>
        {
            task.Write("made", "");
            Misuses[error](task);
        });
        Failed(Try(tool, "--go"), error);
        Assert.Empty(Tree);
    }

    [Fact]
    public void The_edits_of_the_page_register_a_route()
    {
        Box.Write("routes.js", "const routes = [\n  home,\n];\n");
        var tool = Doing(task =>
        {
            var name = task.Args[0];
            task.Insert("routes.js", InsertAt.Before("];"), $"{name},");
            task.Append(".gitignore", "node_modules/\ndist/", merge: true);
            task.Json("package.json", "/routes/-", name);
            task.Yaml("compose.yaml", "/services/web/ports", new List<int> { 80, 443 });
        });
        Run(tool, "--go", "cart");
        Assert.Equal("const routes = [\n  home,\n  cart,\n];\n", Box.Read("routes.js"));
        Assert.Equal([".gitignore", "compose.yaml", "package.json", "routes.js"], Tree);
    }

    [Fact]
    public void Inline_text_keeps_its_last_newline_and_its_braces()
    {
        Box.Write("a", "ab");
        Run(Doing(task => task.InsertInline("a", InsertAt.After("a"), "{{ name }}\n")), "--go");
        Assert.Equal("a{{ name }}\nb", Box.Read("a"));
    }

    [Fact]
    public void Commands_take_values_as_data_and_their_changes_are_undone()
    {
        Box.Write("a b; touch c", "2\n1\n");
        var tool = Doing(task =>
        {
            var file = task.Args[0];
            task.Shell($"sort {file} | uniq > sorted.txt", changes: ["sorted.txt"]);
            task.Run(["grep", "-q", "TODO"], input: "all done", mayFail: true);
            task.Say(task.Read(["printenv", "STAGE"], environment: [("STAGE", "live")]));
        });
        Assert.Equal("live\n", Run(tool, "--go", "a b; touch c"));
        Assert.Equal("1\n2\n", Box.Read("sorted.txt"));
        Run(tool, "--undo");
        Assert.Equal(["a b; touch c"], Tree);
    }

    [Fact]
    public void Shell_text_keeps_formats_and_braces_and_a_dry_run_shows_its_values()
    {
        Failed(Try(Doing(task => task.Shell($"exit {3}")), "--go"), "exit status 3", 3);
        var tool = Doing(task => task.Shell($$"""echo {{7:000}} ${NOT_SET:-none} {{"x  y"}}"""));
        Assert.Equal("007 none x  y\n", Run(tool, "--go"));
        var dry = Try(tool, "--go", "--dry-run");
        Assert.Contains("echo 007 ${NOT_SET:-none} 'x  y'", dry.Output + dry.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_command_has_its_input_also_beside_others()
    {
        var tool = new Tool("tool")
        {
            new Option("--copy FILE", "copy") { Call = task => task.Shell($"cat > {task.Args[0]}", input: task.Args[0]) },
            new Option("--all", "all") { Needs = { "--copy a", "--copy 'b c'" }, Parallel = true },
        };
        Run(tool, "--all");
        Assert.Equal("a|b c", $"{Box.Read("a")}|{Box.Read("b c")}");
    }

    [Fact]
    public void Do_performs_an_option_after_its_needs()
    {
        var tool = Doing(task =>
        {
            task.Say("first");
            task.Do("--greet", "Ann");
            task.Do("--greet", "Bo");
        });
        tool.Add(Saying("ready"));
        tool.Add(new Option("--greet NAME", "greet") { Needs = { "--ready" }, Call = task => task.Say(task.Args[0]) });
        Assert.Equal("first\nready\nAnn\nBo\n", Run(tool, "--go"));
    }

    [Fact]
    public void A_generator_may_await_and_read_the_outer_task_and_a_dry_run_shows_its_files()
    {
        var tool = Doing(task =>
            task.Generate(async scratch =>
            {
                await Task.Yield();
                scratch.Write("a", $"{task["name"]}\n");
            })
        );
        Assert.Contains("+project", Run(tool, "--go", "--dry-run"), StringComparison.Ordinal);
        Assert.Empty(Tree);
    }

    [Fact]
    public void A_project_is_made_from_an_embedded_folder_and_a_generator()
    {
        var tool = Tool.Parse(" --new NAME  start a project")
            .On("--new", task =>
            {
                task.Enter(task.Args[0]);
                task.CopyEmbedded("kit", raw: ["*.resx"]);
                task.Generate(scratch => scratch.Run("touch", "index.html"), "web");
                task.Write("NOTES.md", "", IfExists.Keep, once: true);
                task.Record();
            });
        Run(tool, "--new", "my shop");
        Assert.Equal("// my shop\n", Box.Read("my shop/src/my-lib.v2/my_shop/Program.cs"));
        Assert.Equal("<root>{{ name }}</root>\n", Box.Read("my shop/Strings.resx"));
        Assert.Contains("my shop/web/index.html", Tree);
        var refreshed = Box.InProcess(context => tool.RunAsync(["--refresh", "--yes"], Context(error: context.Error, folder: "my shop")));
        Succeeded(refreshed);
        Assert.Contains("up to date", refreshed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_refresh_merges_a_new_version_and_runs_no_command()
    {
        static Tool Version(int number, string question, Rules rules) =>
            Doing(task =>
            {
                var owner = task.Ask(question, "Whose?", rules);
                var id = task.Read("sh", "-c", "echo run >> log; echo 7");
                var token = task.Read(["echo", "hunter2"], name: "token", secret: true);
                task.Write("a.txt", $"v{number}\n\n{task.Args[0]} {owner} {id}\n\nend\n");
                task.Write("key", $"{token}\n");
                task.Write("once.txt", $"v{number}\n", IfExists.Ask, once: true);
                task.Json("mine.json", "/version", number);
                task.Record();
            });
        Box.Write("mine.json", "{\"a\": 1}\n");
        Run(Version(1, "owner", null), "--go", "shop", "--answer", "owner=Ann");
        Box.Write("a.txt", Box.Read("a.txt") + "mine\n");
        Run(Version(2, "author", new() { FormerNames = ["owner"] }), "--refresh", "--answer", "token=hunter2");
        Assert.Equal("v2\n\nshop Ann 7\n\nend\nmine\n", Box.Read("a.txt"));
        Assert.Equal("v1\nrun\n", Box.Read("once.txt") + Box.Read("log"));
        Assert.Equal("{\"a\": 1, \"version\": 2}\n", Box.Read("mine.json"));
        Assert.DoesNotContain("hunter2", Box.Read(".sprk/record.json") + Box.Read(".sprk/base.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_copy_takes_other_delimiters()
    {
        var template = Box.Write("../template/[[ name ]].txt", "[[ name ]] {{ name }}");
        Run(Doing(task => task.Copy(Path.GetDirectoryName(template), delimiters: ("[[", "]]"))), "--go");
        Assert.Equal("project {{ name }}", Box.Read("project.txt"));
    }
}

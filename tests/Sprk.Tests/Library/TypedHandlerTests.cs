using System.Net;

namespace Sprk.Tests.Library;

#nullable enable

public sealed class TypedHandlerTests : LibraryTest
{
    private static readonly Dictionary<string, (string Page, Delegate Handler)> Misfits = new()
    {
        ["takes 1 after its task, and the option has A B"] = (" --go A B", (ToolTask task, int a) => { }
        ),
        ["takes 1 after its task, and the option has none"] = (" --go", (ToolTask task, int a) => { }
        ),
        ["must take a ToolTask first"] = (" --go A", (int a) => { }
        ),
        ["takes one value as 'a', and A is a list"] = (" --go A...", (ToolTask task, int a) => { }
        ),
        ["takes an array as 'a', and A is one word"] = (" --go A", (ToolTask task, int[] a) => { }
        ),
        ["needs a value for 'a', and A may be left out"] = (" --go [A]", (ToolTask task, int a) => { }
        ),
        ["needs a value for 'text'"] = (" --go [A]", (ToolTask task, string text) => { }
        ),
        ["cannot become a value of the type Stream"] = (" --go A", (ToolTask task, Stream a) => { }
        ),
        ["returns a value"] = (" --go A", (ToolTask task, int a) => a),
        ["the rules of A make it a number"] = (" --go A\n    @arg A --int", (ToolTask task, bool a) => { }
        ),
        ["the rules of A make it a file"] = (" --go A\n    @arg A --file", (ToolTask task, Stage a) => { }
        ),
        ["the rules of A allow 'prod'"] = (" --go A\n    @arg A --in test,prod", (ToolTask task, Stage a) => { }
        ),
        ["the rules of A allow '300'"] = (" --go [A]\n    @arg A --default 300", (ToolTask task, byte a) => { }
        ),
    };

    private enum Stage
    {
        Test,
        PreLive,
        Live,
    }

    public static TheoryData<string> Problems => [.. Misfits.Keys];

    private static Tool Deploy =>
        Tool.Parse(" --first  write a file\n    @write first\n --deploy STAGE [COPIES]  deploy")
            .On("--deploy", (ToolTask task, Stage stage, int? copies) => task.Say($"{copies ?? 1} on {stage}"));

    [Fact]
    public void Parameters_take_the_arguments_in_order()
    {
        Assert.Equal("3 on PreLive\n", Run(Deploy, "deploy", "pre-live", "3"));
        Assert.Equal("1 on Live\n", Run(Deploy, "--deploy", "live"));
    }

    [Theory]
    [InlineData("prod", "STAGE of --deploy must be one of test, pre-live, live, not 'prod'")]
    [InlineData("1", "must be one of test, pre-live, live, not '1'")]
    [InlineData("live many", "COPIES of --deploy must be a whole number, not 'many'")]
    [InlineData("live 3000000000", "must be a whole number from -2147483648 to 2147483647")]
    public void A_wrong_word_exits_2_before_anything_runs(string words, string error)
    {
        Failed(Try(Deploy, ["--first", "--deploy", .. words.Split(' ')]), error, 2);
        Assert.Empty(Tree);
    }

    [Fact]
    public void The_members_of_an_enum_reach_the_help()
    {
        Assert.Contains("one of test, pre-live, live", Run(Deploy, "deploy", "--help"));
        Assert.Contains("\"pre-live\"", Run(Deploy, "--help", "--json"));
    }

    [Fact]
    public void Every_kind_of_type_is_read()
    {
        Box.Write("d/f", "");
        var tool = Tool.Parse(" --go TEXT SHARE SURE FILE DIR DAY ADDRESS STAGE...")
            .On("--go", async (ToolTask task, string text, decimal share, bool sure, FileInfo file, DirectoryInfo dir, DateOnly when, IPAddress address, Stage[] stages) =>
            {
                await Task.Yield();
                task.Say($"{text} {share * 2 == 3} {sure} {file.Exists} {dir.FullName == Box.PathOf("d")} {when.DayOfWeek} {address} {string.Join('+', stages)}");
            });
        string[] words = ["--go", "007", "1.5", "no", "d/f", "d", "2026-01-31", "10.0.0.1", "live", "test"];
        Assert.Equal("007 True False True True Saturday 10.0.0.1 Live+Test\n", Run(tool, words));

        void Refuses(int at, string word, string expected) =>
            Failed(Try(tool, [.. words[..at], word, .. words[(at + 1)..]]), $"must be {expected}, not '{word}'", 2);
        Refuses(2, "1,5", "a number such as 1.5");
        Refuses(3, "maybe", "yes or no");
        Refuses(4, "d", "a file that exists");
        Refuses(5, "d/f", "a folder that exists");
        Refuses(6, "01/02/2026", "a date such as 2026-01-31");
        Refuses(7, "ten", "a valid IPAddress");
        Refuses(9, "x", "one of test, pre-live, live");
    }

    [Fact]
    public void What_is_left_out_is_null_or_empty_or_its_default()
    {
        static void Go(ToolTask task, string? name, int port, int[] more, Stage? stage = Stage.PreLive) =>
            task.Say($"{name is null} {port} {more.Length} {stage}");
        var tool = Tool.Parse(" --go [NAME] [PORT] [MORE...] [STAGE]\n    @arg PORT --default 80").On("--go", Go);
        Assert.Equal("True 80 0 PreLive\n", Run(tool, "--go"));
        Assert.Contains("default: pre-live", Run(tool, "go", "--help"));
    }

    [Fact]
    public void Written_rules_and_steps_work_beside_the_types()
    {
        var tool = Tool.Parse(" --go STAGES N\n    @arg STAGES --in test,live --many\n    @say {{ stages[0] }} {{ n + 1 }}")
            .On("--go", (ToolTask task, Stage[] stages, long n) => task.Say($"{stages[1]} {n}"));
        Assert.Equal("test 8\nLive 7\n", Run(tool, "--go", "test,live", "7"));
        Failed(Try(tool, "--go", "pre-live", "7"), "must be one of test, live", 2);
    }

    [Fact]
    public void A_handler_leaves_the_tool_that_its_own_extends_as_it_was()
    {
        var parent = Tool.Parse(" --go N\n    @say {{ n }}");
        var child = new Tool("child").Extend(parent).On("--go", (ToolTask task, int n) => { });
        Failed(Try(child, "--go", "x"), "a whole number", 2);
        Assert.Equal("x\n", Run(parent, "--go", "x"));
        Assert.Equal("x\n", Run(child.On("--go", task => { }), "--go", "x"));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_handler_that_does_not_fit_throws_when_it_is_given(string problem)
    {
        var tool = Tool.Parse(Misfits[problem].Page);
        Assert.Contains(problem, Assert.Throws<SprkException>(() => tool.On("--go", Misfits[problem].Handler)).Message);
    }

    [Fact]
    public void Questions_settings_and_state_have_typed_forms()
    {
        var tool = Tool.Parse(" --go OUT-PORT\n --jobs N  how many at once\n --loud  say more")
            .On("--go", task =>
            {
                var stage = task.Ask("stage", "Where to?", Stage.Test);
                var jobs = task.Setting<int?>("--jobs") ?? 4;
                var isLoud = task.Setting<bool>("--loud");
                task["tries"] = 3;
                var tries = task.Get<int>("tries");

                task.Say($"{stage} {jobs} {isLoud} {tries} {task.Get<Stage>("stage")} {task["OUT-PORT"]} {task.Get<short>("OUT-PORT") + 1}");
            });
        Assert.Equal("Test 4 False 3 Test 80 81\n", Run(tool, "--go", "80"));
        Assert.Equal("PreLive 2 True 3 PreLive 80 81\n", Run(tool, "--go", "80", "--jobs", "2", "--loud", "--answer", "stage=pre-live"));
        Failed(Try(tool, "--go", "80", "--jobs", "two"), "--jobs must be a whole number", 2);
        Failed(Try(tool, "--go", "80", "--answer", "stage=prod"), "must be one of test, pre-live, live", 2);
    }

    [Fact]
    public void A_checklist_gives_an_array() =>
        Assert.Equal("Live Test\n", Run(Doing(task => task.Say(string.Join(' ', task.Ask<Stage[]>("to", "?")))), "--go", "--answer", "to=live,test"));

    [Fact]
    public void A_name_that_does_not_exist_throws_with_a_suggestion()
    {
        Failed(Try(Doing(task => task.Get<string[]>("wrod")), "--go"), "did you mean 'word'?");
        Failed(Try(Doing(task => task.Setting<bool>("--goo")), "--go"), "did you mean '--go'?");
        Failed(Try(Doing(task => task.Get<int>("main")), "--go"), "'main' has no value");
        Failed(Try(Doing(task => task.Get<int>("name")), "--go"), "'name' must be a whole number");
        Assert.Equal("True\n", Run(Doing(task => task.Say($"{task["wrod"] is null}")), "--go"));
    }

    [Fact]
    public void An_exception_names_its_type_and_the_line_of_the_handler()
    {
        var line = new System.Diagnostics.StackFrame(0, true).GetFileLineNumber() + 1;
        var tool = Tool.Parse(" --go PATH").On("--go", (ToolTask task, string path) => task.Say(File.ReadAllText(Box.PathOf(path))));
        var error = Try(tool, "--go", "missing").Error;
        Assert.EndsWith($"(FileNotFoundException at TypedHandlerTests.cs:{line}) [io]\n", error);

        Box.Variables["SPRK_TRACE"] = "1";
        Assert.Contains("at System.IO.File.ReadAllText", Try(tool, "--go", "missing").Error);
    }
}

namespace Sprk.Tests.Shell;

/// <summary>
/// The request that the shells' scripts make. In a line, '|' parts the words, and the last is the one being typed.
/// </summary>
public sealed class CompletionTests : IDisposable
{
    private const string Sprkfile = """
        @tool first
        @set sizes {{ ["small", "large"] }}
        @choices kinds lib app
        @snippet header
            text
        @prep
            @read made touch ran
        Usage: sprk [OPTION ...]

         -k, --kind KIND  choose a kind
             @arg KIND --in kinds --ask "Which kind?"
             @say {{ kind }}
         -q, --quiet  say less,
                      for {{ sprk.tool }}
         -x  only a letter
         --tags TAGS  tag it
             @arg TAGS --in red,green,blue --many
         --size SIZE  size it
             @arg SIZE --in {{ sizes }}
         --pair [MODE] STATE  two arguments
             @arg MODE --in fast,slow
             @arg STATE --bool
         --read SOURCE...  read files
             @arg SOURCE --file
         --into-place OUT-DIR  no rule, but a telling name
         --token FILE  a secret
             @arg FILE --secret
         --pass WORDS...  pass words on
             @arg WORDS --rest
         --check  the tool's own check
             @ask licence "Which licence?" --in mit,isc
         --secret-door  unseen
             @hidden
         -u, --undo  the author's words
        @test it greets
            $ true
        @tool second
         --other  of the second tool
             @say other
        """;

    private readonly Sandbox sandbox = new();

    public CompletionTests()
    {
        sandbox.Variables["SPRK_TRUST"] = "";
        sandbox.Write("Sprkfile", Sprkfile);
        foreach (var path in (string[])["src/a b.txt", "src/.hidden", "src/deep/c.txt", "src/line\nbreak", "../home/notes.txt"])
            sandbox.Write(path, "");
        sandbox.Write("tools/Sprkfile", " --named  of a named file\n     @say named\n");
    }

    [Theory]
    [InlineData("--ki", "--kind")]
    [InlineData("-q|--ta", "--tags")]
    [InlineData("--dry", "--dry-run")]
    [InlineData("--secr", "")]
    [InlineData("--che", "--check")]
    [InlineData("--sprk-che", "--sprk-check")]
    [InlineData("--sprk-he", "--sprk-help")]
    [InlineData("--back", "")]
    [InlineData("--sprk-back", "--sprk-backup")]
    [InlineData("-qx", "-qx")]
    [InlineData("-qz", "")]
    [InlineData("-z", "")]
    [InlineData("p", "pair|pass")]
    [InlineData("--yes|ki", "kind")]
    [InlineData("un", "undo")]
    [InlineData("-q|ki", "kind")]
    public void Flags_and_bare_words_are_those_that_the_tool_would_take(string line, string expected) =>
        Assert.Equal(expected, Offered(line));

    [Theory]
    [InlineData("--kind|", "lib|app")]
    [InlineData("kind|a", "app")]
    [InlineData("-qk|l", "lib")]
    [InlineData("--kind=", "--kind=lib|--kind=app")]
    [InlineData("-qk=a", "-qk=app")]
    [InlineData("--quiet=", "")]
    [InlineData("--nothing=", "")]
    [InlineData("-=", "")]
    [InlineData("--kind|lib|a", "")]
    [InlineData("--tags|green,", "green,red|green,blue")]
    [InlineData("--tags=red,g", "--tags=red,green")]
    [InlineData("--size|", "small|large")]
    [InlineData("--pair|", "yes|no|fast|slow")]
    [InlineData("--pair|fast|t", "true")]
    [InlineData("--token|", "")]
    [InlineData("--kind|--|a", "app")]
    [InlineData("--kind|--|--q", "")]
    [InlineData("--pass|--q", "")]
    [InlineData("--pass|--kind|S", "Sprkfile")]
    public void An_argument_is_offered_what_its_rules_allow(string line, string expected) => Assert.Equal(expected, Offered(line));

    [Theory]
    [InlineData("--read|", "Sprkfile|src/|tools/")]
    [InlineData("--read|Sprkfile|src/", "src/a b.txt|src/deep/")]
    [InlineData("--read|src/.", "src/.hidden")]
    [InlineData("--read|src/..", "src/../")]
    [InlineData("--read=src/d", "--read=src/deep/")]
    [InlineData("--read|~/n", "~/notes.txt")]
    [InlineData("--read|gone/", "")]
    [InlineData("--into-place|src/", "src/deep/")]
    [InlineData("./to", "./tools/")]
    public void Paths_are_offered_from_where_the_user_stands(string line, string expected) => Assert.Equal(expected, Offered(line));

    [Theory]
    [InlineData("--show|", "all|err|off")]
    [InlineData("--completions|", "bash|zsh|fish|pwsh")]
    [InlineData("--using|", "first|second|combined|creator|adapter")]
    [InlineData("--using|./t", "./tools/")]
    [InlineData("--export|first|s", "src/")]
    [InlineData("--snippets|", "header")]
    [InlineData("--test|", "it greets")]
    [InlineData("--explain|@wr", "@write")]
    [InlineData("--answer|", "licence=|kind=")]
    [InlineData("--answer|licence=m", "licence=mit")]
    [InlineData("--answer=kind=l", "--answer=kind=lib")]
    public void The_arguments_of_built_ins_are_offered(string line, string expected) => Assert.Equal(expected, Offered(line));

    [Theory]
    [InlineData("--using|second|", "other")]
    [InlineData("--using=second|--ot", "--other")]
    [InlineData("--using|./tools|", "named")]
    [InlineData("--sprkfile|tools/Sprkfile|", "named")]
    [InlineData("--sprkfile|~/../work/tools|", "named")]
    [InlineData("tools/Sprkfile|--na", "--named")]
    [InlineData("--using|nobody|--und", "--undo")]
    [InlineData("--sprkfile|nowhere|--und", "--undo")]
    public void The_words_so_far_choose_the_tool(string line, string expected) => Assert.Equal(expected, Offered(line));

    [Theory]
    [InlineData("--ki", "--kind\tchoose a kind\n")]
    [InlineData("qu", "quiet\tsay less, for first\n")]
    [InlineData("--undo", "--undo\tthe author's words\n")]
    [InlineData("-xk", "-xk\tchoose a kind\n")]
    public void A_description_is_the_page_s_own_on_one_line(string word, string expected) =>
        Assert.Equal(expected, sandbox.Sprk("--sprk-complete", word).Output);

    [Fact]
    public void A_dash_is_followed_by_the_flags_and_a_finished_option_by_the_words()
    {
        Assert.StartsWith("--kind|-k|--quiet|-q|-x|--tags|", Offered("-"), StringComparison.Ordinal);
        Assert.StartsWith("kind|quiet|tags|", Offered("-q|"), StringComparison.Ordinal);
    }

    [Fact]
    public void Stored_snippets_and_places_are_offered()
    {
        sandbox.Sprk("--snip", "hello", "Sprkfile:1-1");
        sandbox.Sprk("--mark", "my: place");
        Assert.Equal(("header|hello", "my: place"), (Offered("--clip|he"), Offered("--go|")));
    }

    [Fact]
    public void A_description_cannot_steer_the_terminal()
    {
        sandbox.Write("Sprkfile", " --odd  red\e[31m\ttext\n");
        Assert.Equal("--odd\tred [31m text\n", sandbox.Sprk("--sprk-complete", "--od").Output);
    }

    [Theory]
    [InlineData(" --mine  x\n     @nonsense\n")]
    [InlineData("#!/usr/bin/env python3\n")]
    [InlineData("@import gone.sprk\n@extends nobody\n")]
    [InlineData("\0\0\0")]
    public void A_broken_Sprkfile_leaves_the_built_ins(string text)
    {
        sandbox.Write("Sprkfile", text);
        Assert.Equal(("--undo", "", "off"), (Offered("--und"), Offered("--mine"), Offered("--show|o")));
        Assert.Contains("--sprk-complete", sandbox.Sprk("--completions", "zsh").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_hole_that_fails_costs_only_its_description()
    {
        sandbox.Write("Sprkfile", " --one  {{ 1 / nobody }}\n --once  plain\n");
        Assert.Equal(new(0, "--one\t\n--once\tplain\n", ""), sandbox.Sprk("--sprk-complete", "--on"));
    }

    [Fact]
    public void A_request_runs_no_step_and_stores_nothing()
    {
        Assert.Equal("small|large", Offered("--trust|--check|--size|"));
        Assert.False(File.Exists(sandbox.PathOf("ran")));
        Assert.False(
            Directory.Exists(sandbox.Variables["XDG_CONFIG_HOME"]) || Directory.Exists(sandbox.Variables["XDG_STATE_HOME"])
        );
    }

    [Fact]
    public void A_git_URL_is_not_fetched()
    {
        Programs.Need("git");
        sandbox.Succeed("cd tools && git init -q && git add -A && git commit -qm one");
        var url = "file://" + sandbox.PathOf("tools");
        Assert.Contains("--named", sandbox.Sprk("--using", url, "--help").Output, StringComparison.Ordinal);
        Assert.Equal(("", "--undo"), (Offered($"--using|{url}|--na"), Offered($"--using|{url}|--und")));
    }

    [Fact]
    public void A_tool_written_in_C_sharp_completes_under_its_own_name()
    {
        var tool = new Tool("paint")
        {
            new Option("--colour NAME", "choose a colour")
            {
                Rules =
                {
                    ["NAME"] = new()
                    {
                        Choices = new("colours") { "red", "teal" },
                    },
                },
            },
        };
        string Ask(params string[] words) => sandbox.InProcess(context => tool.RunAsync(words, context)).Output;
        Assert.Equal(
            ("--colour\tchoose a colour\n", "teal\t\n"),
            (Ask("--sprk-complete", "--col"), Ask("--sprk-complete", "colour", "t"))
        );
        Assert.EndsWith("complete -F _paint_complete paint\n", Ask("--completions", "bash"), StringComparison.Ordinal);
    }

    public void Dispose() => sandbox.Dispose();

    private string Offered(string line)
    {
        var (status, output, error) = sandbox.Sprk(["--sprk-complete", .. line.Split('|')]);
        Assert.Equal((0, ""), (status, error));
        return string.Join('|', output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split('\t')[0]));
    }
}

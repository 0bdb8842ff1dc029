using CsCheck;
using Sprk.Diagnostics;
using Sprk.Help;

namespace Sprk.Tests.Shell;

public sealed class PrintedPageTests : IDisposable
{
    private const string Long = " -a, --add NAME  put a new thing of that name at the end of the list\n";

    private static readonly string[] Words = ["a", "word", "seventy", "語", "日本語の長い文には空白がない", "e\u0301", "👩‍👩‍👧"];

    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData(
        "-a     one\n    --beta=NAME\ttwo\n -c <x> three\n",
        "-a               one\n    --beta=NAME  two\n -c <x>          three\n"
    )]
    [InlineData(" --名前  one\n --cafés  two\n --abcdefg  three\n", " --名前     one\n --cafés    two\n --abcdefg  three\n")]
    [InlineData(" -a  one\n       --two\n --long\n", " -a      one\n           --two\n --long\n")]
    [InlineData(" -a  one\n --much-longer  two\n     @hidden\n", " -a  one\n")]
    [InlineData("\n\nTop\n\n\n\n -a  one\n\n     @say a\n\n     @say b\n -b  two\n\n\n", "Top\n\n -a  one\n -b  two\n")]
    [InlineData("# gone\n\\# kept\n\\-- kept\n\\@kept\n", "# kept\n-- kept\n@kept\n")]
    public void The_page_keeps_the_file_s_shape_and_lines_up_the_descriptions(string file, string page)
    {
        sandbox.Write("Sprkfile", file);
        Assert.Equal(new(0, page, ""), sandbox.Sprk("--help"));
    }

    [Fact]
    public void Wrapping_keeps_every_word_and_fits_the_terminal() =>
        Gen.Select(Gen.Int[0, Words.Length - 1].Select(at => Words[at]).Array[1, 40], Gen.Int[20, 100])
            .Sample(
                (words, width) =>
                {
                    var page = new PageView(width, false).Show([new(new("-a, --add NAME", ""), string.Join(' ', words))]);
                    Assert.All(page.Split('\n'), line => Assert.True(Cells.Width(line) <= width, page));
                    Assert.Equal("-a,--addNAME" + string.Concat(words), string.Concat(page.Where(c => c is not (' ' or '\n'))));
                },
                seed: "0000000000a1",
                iter: 300,
                threads: 1
            );

    [Fact]
    public void A_word_too_long_for_its_column_stays_whole() =>
        Assert.Equal(
            " -a  see\n     https://example.com/a/long/path\n     now\n",
            new PageView(25, false).Show([new(new("-a", ""), "see https://example.com/a/long/path now")])
        );

    [Fact]
    public void With_no_room_beside_the_options_descriptions_go_below_them() =>
        Assert.Equal(
            " --a-very-long-option NAME\n        one two three four\n        five\n -b\n",
            new PageView(30, false).Show([
                new(new("--a-very-long-option NAME", ""), "one two three four five"),
                new(new("-b", ""), ""),
            ])
        );

    [Fact]
    public void A_terminal_gets_wrapped_descriptions_and_coloured_options_unless_NO_COLOR_is_set()
    {
        sandbox.Write("Sprkfile", Long);
        using var terminal = new Terminal(sandbox, columns: 40);
        terminal.Run("sprk");
        Assert.StartsWith(
            " -a, --add NAME  put a new thing of that\n                 name at the end of the\n                 list\n",
            terminal.Screen(),
            StringComparison.Ordinal
        );
        Assert.Contains("\e[36m-a, --add NAME\e[", terminal.Screen(colours: true), StringComparison.Ordinal);
        terminal.Run("NO_COLOR=1 sprk");
        Assert.StartsWith(" -a, --add NAME  put a new thing of that\n", terminal.Screen(colours: true), StringComparison.Ordinal);
        terminal.Run("sprk | cat");
        Assert.StartsWith(Long, terminal.Screen(colours: true), StringComparison.Ordinal);
    }

    [Fact]
    public void The_list_of_built_ins_has_each_one_under_a_heading()
    {
        var paragraphs = sandbox.Sprk("--sprk-help").Output.TrimEnd().Split("\n\n");
        var groups = paragraphs[1..].Select(group => group.Split('\n')).ToList();
        Assert.All(groups, lines => Assert.Matches("^[A-Z].*:$", lines[0]));
        Assert.All(groups, lines => Assert.InRange(lines.Length - 1, 2, 10));
        var listed = groups.SelectMany(lines => lines[1..]).Select(line => line[7..].Split(' ')[0]);
        var known = sandbox
            .Sprk("--sprk-complete", "--sprk-")
            .Output.TrimEnd()
            .Split('\n')
            .Select(row => row.Split('\t')[0]["--sprk-".Length..]);
        Assert.Equal(known.Order(), listed.Order());
    }

    [Fact]
    public void The_list_of_built_ins_spells_each_as_this_tool_needs_it()
    {
        sandbox.Write("Sprkfile", " -n, --name  a letter taken\n --check  a word taken\n     @say mine\n");
        var list = sandbox.Sprk("--sprk-help").Output;
        Assert.All(["\n     --dry-run ", "\n     --sprk-check [FILE...] ", "\n     --sprk-backup ", "\n -y, --yes "], line =>
            Assert.Contains(line, list, StringComparison.Ordinal)
        );
    }

    public void Dispose() => sandbox.Dispose();
}

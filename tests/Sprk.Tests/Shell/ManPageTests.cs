namespace Sprk.Tests.Shell;

public sealed class ManPageTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Theory]
    [InlineData(".SH not a heading")]
    [InlineData("'quoted' at the start, \"twice\" and `ticked`")]
    [InlineData(@"C:\new\file \fB \"" \*x \n(y ends with \")]
    [InlineData("a --flag, a-dash, ^caret and ~tilde")]
    [InlineData("naïve café — 日本語 🙂")]
    [InlineData(".so other.1")]
    public void The_author_s_text_comes_out_as_written(string text)
    {
        sandbox.Write(
            "Sprkfile",
            $"@version 1 {text}\n{text}\n\nUsage: {text}\n\n{text}\n  {text}\n\n{text}:\n -a, --all  {text}\n            {text}\n"
        );
        var page = Render(width: 200);
        Assert.Equal(8, page.AsSpan().Count(text));
    }

    [Fact]
    public void The_summary_and_the_usage_move_to_their_sections()
    {
        sandbox.Write(
            "notes",
            """
            @version 1.4
            notes - keep short notes

            Usage: notes [OPTION ...]
                   notes add TITLE

            Writing:
             -a, --add TITLE  start a note
                              in {{ sprk.command }}/
                 @say {{ title }}
             --quiet
             --door  unseen
                 @hidden

            Notes are plain files.
            """
        );
        Assert.Equal(
            [
                "NOTES(1) User Commands NOTES(1)",
                "NAME",
                "notes - keep short notes",
                "SYNOPSIS",
                "notes [OPTION ...]",
                "notes add TITLE",
                "DESCRIPTION",
                "Writing:",
                "-a, --add TITLE",
                "start a note",
                "in notes/",
                "--quiet",
                "Notes are plain files.",
                "SEE ALSO",
                "notes --sprk-help lists the built-in options.",
                "notes 1.4 2024-03-05 NOTES(1)",
            ],
            Render("./notes")
                .Split('\n')
                .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
                .Where(line => line.Length > 0)
        );
    }

    [Theory]
    [InlineData("x")]
    [InlineData("語")]
    public void A_word_wider_than_the_page_is_broken_and_whole(string letter)
    {
        sandbox.Write("Sprkfile", $" -a  {string.Concat(Enumerable.Repeat(letter, 300))}\n");
        Assert.Equal(300, Render().AsSpan().Count(letter));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Usage:\n")]
    [InlineData("One line.\n")]
    [InlineData(" -a\tbell\a and\ttab\n")]
    public void A_page_with_little_on_it_is_still_a_man_page(string text)
    {
        sandbox.Write("Sprkfile", text);
        Assert.Contains("sprk [OPTION ...]", Render(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_samples_make_a_clean_man_page() =>
        Assert.Matches(@"(?s)sprk - a command-line tool.*Using: combined.*-f, --folder \[NAME\]", Render());

    [Fact]
    public void It_needs_no_trust_and_runs_no_step()
    {
        sandbox.Variables["SPRK_TRUST"] = "";
        sandbox.Write("Sprkfile", "@prep\n    @read made touch ran\n -a  all\n     @say a\n");
        Assert.StartsWith(".TH ", sandbox.Sprk("--man").Output, StringComparison.Ordinal);
        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    [Fact]
    public void A_broken_Sprkfile_gives_its_fault_and_no_page()
    {
        sandbox.Write("Sprkfile", " -a  all\n     @nonsense\n");
        var (status, output, error) = sandbox.Sprk("--man");
        Assert.Equal((1, ""), (status, output));
        Assert.Contains("[unknown-directive]", error, StringComparison.Ordinal);
    }

    public void Dispose() => sandbox.Dispose();

    private string Render(string file = null, int width = 80)
    {
        Programs.Need("man");
        sandbox.Write("../page.1", sandbox.Sprk(file is null ? ["--man"] : [file, "--man"]).Output);
        var (status, output, error) = sandbox.Shell($"MANWIDTH={width} man --warnings=w -l ../page.1");
        Assert.Equal((0, ""), (status, error));
        return output;
    }
}

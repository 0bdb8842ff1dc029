namespace Sprk.Tests.Interactive;

public sealed class NarrationTests
{
    private const string Sprkfile = """
         --add NAME  add
             @write src/{{ name }}.txt
                 one
                 two
             @append list
                 {{ name }}
             @remove old
         --many  many
             @each n in 1..30
                 @write deep/er/{{ n }}
                     line
             @write top
         --push TOKEN  push
             @arg TOKEN --secret
             @run false --token {{ token }} {{ 1 + 1 }}
         --release  release
             @needs --push hunter22
         --both  both
             @parallel
             @needs --add a --add b
        """;

    [Fact]
    public void A_run_ends_with_its_changes_and_a_second_has_nothing_to_do()
    {
        var screen = ScreenOf("sprk add cart; sprk add cart", status: 0);
        Assert.Contains(
            """
              created  src/cart.txt  +2
              changed  list          +1
              removed  old           -1
            Done. 'sprk --undo' takes back the file changes.
              skipped  list          has that already
              skipped  src/cart.txt  unchanged
            Nothing to do.
            """,
            screen,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_long_list_is_folded_by_folder() =>
        Assert.Contains("  created  deep/er/  30 files +30\n  created  top\n", ScreenOf("sprk many", 0), StringComparison.Ordinal);

    [Fact]
    public void A_failure_has_the_real_words_and_the_chain_of_tasks_but_no_secret()
    {
        var screen = ScreenOf("sprk release", status: 1);
        Assert.Contains("$ false --token *** 2\n", screen, StringComparison.Ordinal);
        Assert.Contains("  ran: false --token *** 2\n  for: --release -> --push", screen, StringComparison.Ordinal);
    }

    [Fact]
    public void Parallel_tasks_show_their_progress() => Assert.Matches(@"add \| done in .* \(2 of 2\)", ScreenOf("sprk both", 0));

    [Fact]
    public void The_level_off_is_silent() => Assert.DoesNotContain("Done", ScreenOf("sprk add a --show off", 0), StringComparison.Ordinal);

    [Fact]
    public void A_refresh_with_a_conflict_does_not_read_as_a_success()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("tool/Sprkfile", " --new  new\n     @enter app\n     @write a.txt\n         first\n     @record\n");
        sandbox.Succeed("sprk tool/Sprkfile --new && echo mine > app/a.txt && sed -i s/first/second/ tool/Sprkfile");
        using var terminal = new Terminal(sandbox);
        Assert.Equal(1, terminal.Run("cd app && sprk --refresh --yes"));
        Assert.Contains("[conflict]", terminal.Screen(), StringComparison.Ordinal);
        Assert.DoesNotContain("Done", terminal.Screen(), StringComparison.Ordinal);
    }

    private static string ScreenOf(string command, int status)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("Sprkfile", Sprkfile);
        sandbox.Write("list", "bread\n");
        sandbox.Write("old", "old\n");
        using var terminal = new Terminal(sandbox);
        Assert.Equal(status, terminal.Run(command));
        return terminal.Screen();
    }
}

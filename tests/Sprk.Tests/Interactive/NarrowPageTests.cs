namespace Sprk.Tests.Interactive;

public sealed class NarrowPageTests
{
    [Fact]
    public void At_44_columns_descriptions_go_below_their_options_and_prose_breaks_between_words()
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "Sprkfile",
            """
            These are the tasks of a project whose heading is rather long:
             -v, --serve [DIR[ PORT]]  serve a folder on a port of this machine, until Ctrl-C
                 @say serving
            """
        );
        using var terminal = new Terminal(sandbox, columns: 44);
        Assert.Equal(0, terminal.Run("sprk --help"));
        Assert.Contains(
            """
            These are the tasks of a project whose
            heading is rather long:
             -v, --serve [DIR[ PORT]]
                    serve a folder on a port of this
                    machine, until Ctrl-C
            """,
            terminal.Screen(),
            StringComparison.Ordinal
        );
    }
}

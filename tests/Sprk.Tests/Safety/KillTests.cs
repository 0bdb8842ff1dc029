namespace Sprk.Tests.Safety;

public sealed class KillTests
{
    // Each round kills the run once it has reached a given file, then the first undo, and lets a second undo finish.
    [Theory]
    [InlineData("test -e new")]
    [InlineData("test -e new/300")]
    [InlineData("grep -q theirs old/1")]
    [InlineData("test ! -e junk")]
    public void A_run_and_its_undo_that_are_killed_half_way_are_undone(string moment)
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "Sprkfile",
            " -g  go\n    @copy t new\n    @copy t old --over\n    @remove junk\n    @sh while kill -0 $PPID 2>/dev/null; do sleep 0.05; done\n"
        );
        const string Fingerprint = "find . -printf '%p %y %m\\n' | sort; find . -type f | sort | xargs cksum";
        var before = sandbox.Succeed(
            $"mkdir t old junk && for i in $(seq 400); do echo theirs $i > t/$i; echo mine $i > old/$i; done && echo kept > junk/f; {Fingerprint}"
        );
        Assert.Equal(
            "137\n400\n",
            sandbox.Succeed(
                $$"""
                sprk -g & until {{moment}} || ! kill -0 $!; do :; done; kill -KILL $!; wait $!; echo $?
                cat old/* | grep -cxE '(mine|theirs) [0-9]+'
                sprk --undo & until grep -qs ^turn "$XDG_STATE_HOME"/sprk/journal/*/log || ! kill -0 $!; do :; done; kill -KILL $!; wait $!
                sprk --undo; true
                """
            )
        );
        Assert.Equal(before, sandbox.Succeed(Fingerprint));
    }
}

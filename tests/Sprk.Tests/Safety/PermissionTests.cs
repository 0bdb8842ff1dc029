namespace Sprk.Tests.Safety;

public sealed class PermissionTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public PermissionTests()
    {
        // Without its capabilities root is bound by modes like any user, and can still reach the binary.
        if (Environment.IsPrivilegedProcess)
            Programs.Need("setpriv");
        sandbox.Variables["AS_USER"] = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-all --inh-caps=-all" : "";
        sandbox.Succeed("echo mine > first && mkdir d && echo mine > d/f");
    }

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("chmod 444 d/f", "@append d/f --again\n        more", "cannot write 'd/f': it is read-only")]
    [InlineData("chmod 555 d", "@append d/f --again\n        more", "cannot write 'd/f': Permission denied")]
    [InlineData("chmod 555 d", "@write d/new", "cannot write 'd/new': Permission denied")]
    [InlineData("chmod 555 d", "@remove d/f", "cannot remove 'd/f': Permission denied")]
    [InlineData("chmod 555 d", "@move d/f g", "cannot remove 'd/f': Permission denied")]
    [InlineData("chmod 200 d/f", "@replace d/f mine yours", "cannot read 'd/f': Permission denied")]
    [InlineData("mkdir -m 500 ~/state", "@write new", "cannot write the journal in the state folder")]
    public void What_may_not_be_changed_stops_the_run_and_all_stays_as_it_was(string protect, string step, string error)
    {
        sandbox.Write("Sprkfile", $" -g  go\n    @append first\n        more\n    {step}\n");
        Scenario.Play(
            sandbox,
            $"""
            $ {protect} && $AS_USER sprk -g
            ! {error}
            [1]
            $ chmod -R u+rw . && grep -r '' first d && ls -A | xargs && ! sprk --history | grep unfinished
            first:mine
            d/f:mine
            Sprkfile d first
            """
        );
    }

    [Fact]
    public void Read_only_folders_are_copied_removed_and_brought_back()
    {
        sandbox.Write("Sprkfile", " -g  go\n    @copy d copy/d\n    @copy copy-me\n    @remove d\n");
        Scenario.Play(
            sandbox,
            """
            $ mkdir copy-me && cp -r d copy-me/locked && chmod 555 d copy-me/locked && $AS_USER sprk -g && stat -c %a locked && ls | xargs
            755
            Sprkfile copy copy-me first locked
            $ $AS_USER sprk --undo && stat -c %a d && cat d/f && ls -A | xargs
            555
            mine
            Sprkfile copy-me d first
            $ $AS_USER sprk --redo && cat locked/f
            mine
            """
        );
    }

    [Fact]
    public void An_undo_that_is_not_allowed_can_be_finished_later()
    {
        sandbox.Write("Sprkfile", " -g  go\n    @write first --over\n    @write d/f --over\n");
        Scenario.Play(
            sandbox,
            """
            $ sprk -g && chmod 555 d && $AS_USER sprk --undo
            ! run --undo again
            [1]
            $ chmod 755 d && sprk --undo && cat first d/f && ls -A d
            mine
            mine
            f
            """
        );
    }

    [Fact]
    [Trait("Needs", "Owners")]
    public void A_folder_that_could_only_be_half_removed_is_left_whole()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "only root can give a folder away");
        sandbox.Write("Sprkfile", " -g  go\n    @append first\n        more\n    @remove d\n");
        Scenario.Play(
            sandbox,
            """
            $ chmod -R go=rX d && chown -R 7:8 d && $AS_USER sprk -g
            ! 'd' belongs to another user
            ! Rolled back
            [1]
            $ cat first d/f && ls -A | xargs
            mine
            mine
            Sprkfile d first
            """
        );
    }

    [Fact]
    [Trait("Needs", "Owners")]
    public void Root_leaves_a_file_with_its_owner()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "only root can give a file away");
        sandbox.Write("Sprkfile", " -g  go\n    @append first\n        more\n    @move d e\n");
        Assert.Equal("7:8\n7:8\n7:8\n", sandbox.Succeed("chown -R 7:8 first d && sprk -g && stat -c %u:%g first e e/f"));
    }
}

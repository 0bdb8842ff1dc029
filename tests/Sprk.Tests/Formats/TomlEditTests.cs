namespace Sprk.Tests.Formats;

public sealed class TomlEditTests
{
    [Fact]
    public void Random_edits_change_only_their_value_as_another_parser_reads_it()
    {
        Programs.Need("python3");
        using var sandbox = new Sandbox();
        Assert.SkipUnless(sandbox.Shell("python3 -c 'import tomllib'").Status == 0, "needs Python 3.11");
        sandbox.Write("edits.py", File.ReadAllText(Path.Join(Repository.Root, "tests", "fixtures", "toml-edits.py")));

        Assert.Equal("150 files, 0 wrong", sandbox.Succeed("python3 edits.py sprk 1 150").Trim());
    }
}

namespace Sprk.Tests;

public sealed class LargeEditTests
{
    private static readonly string Large =
        "# >>> sprk: part >>>\nold\n# <<< sprk: part <<<\n"
        + string.Concat(Enumerable.Range(0, 100_000).Select(i => $"line {i} of the large file, with more words\n"));

    [Theory]
    [InlineData("@insert data --after \"line 5000 \"\n         new")]
    [InlineData("@insert data --inline --before \"line 5000 \"\n         new")]
    [InlineData("@insert data --top\n         new")]
    [InlineData("@append data\n         new")]
    [InlineData("@append data --merge\n         new")]
    [InlineData("@append data --block part\n         new")]
    [InlineData("@replace data \"line 5000 \" new")]
    [InlineData("@replace data \"line 50+ \" new --regex")]
    public void A_dry_run_of_one_edit_allocates_at_most_nine_times_the_file(string step)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("data", Large);
        sandbox.Write("Sprkfile", $" --go  go\n     {step}\n");
        Assert.InRange(AllocationMeter.Of(sandbox, "--go", "--dry-run"), Large.Length, 9L * Large.Length);
        Assert.InRange(AllocationMeter.Of(sandbox, "--go", "--dry-run", "--json"), Large.Length, 9L * Large.Length);
    }
}

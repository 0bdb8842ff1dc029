using System.Globalization;

namespace Sprk.Tests.Formats;

/// <summary>A large file is parsed in pieces, and its parse is let go before it is printed. Neither may show in the result.</summary>
public sealed class LargeFileTests
{
    // With lines of forty characters or more, this is over the length at which a file counts as large.
    private const int Lines = 30_000;
    private const string Filler = "a text that makes the line longer";

    [Theory]
    [InlineData("{\n", "  \"k{0}\": \"{1}\",\n", "}\n", "@json data /k{0}")]
    [InlineData("", "k{0}: {1} # note\n", "", "@yaml data /k{0}")]
    [InlineData("all: [\n", "  {{k: {1}}},\n", "  ]", "@yaml data /all/{0}/k")]
    [InlineData("", "[t{0}]\nk = \"{1}\"\n", "", "@toml data /t{0}/k")]
    [InlineData("all = {in = [\r\n", "  {{k = '{1}'}},\r\n", "]}\r\n", "@toml data /all/in/{0}/k")]
    [InlineData("<all>\n", " <g><v id='{0}'>{1}</v></g>\n", "</all>\n", "@xml data \"/all/g/v[@id='{0}']\"")]
    public void Edits_around_one_by_line_change_only_their_own_values(string head, string line, string foot, string step)
    {
        string Text(params int[] changed) =>
            head + string.Concat(Enumerable.Range(0, Lines).Select(i => Fill(line, i, changed.Contains(i) ? "new" : Filler + i))) + foot;
        string[] steps = [$"{Fill(step, 0)} new", $"{Fill(step, 20_000)} new", $"@replace data '{Filler}29000' new", $"{Fill(step, Lines - 1)} new"];
        using var sandbox = new Sandbox();
        sandbox.Write("data", Text());
        sandbox.Write("Sprkfile", " --go  go\n     " + string.Join("\n     ", steps) + "\n");
        sandbox.Succeed("sprk go");
        Assert.True(Text(0, 20_000, 29_000, Lines - 1) == sandbox.Read("data"), "the file differs in more or less than the four values");
    }

    [Theory]
    [InlineData("  {k = 1},,", "data:1501:11: error: this is not TOML")]
    [InlineData("  {k = 1, k = 2},", "data:1501:11: error: this is not TOML: 'k' is defined already")]
    [InlineData("  {k = 1} {k = 2},", "data:1501:11: error: this is not TOML")]
    public void A_fault_deep_in_a_long_TOML_array_has_its_place(string broken, string error)
    {
        var items = Enumerable.Range(1, 2000).Select(i => i == 1500 ? broken : "  {k = 1},");
        using var sandbox = new Sandbox();
        sandbox.Write("data", $"all = [[\n{string.Join('\n', items)}\n]]\n");
        sandbox.Write("Sprkfile", " --go  go\n     @toml data /other new\n");
        var outcome = sandbox.Sprk("go");
        Assert.Equal(1, outcome.Status);
        Assert.StartsWith(error, outcome.Error, StringComparison.Ordinal);
    }

    private static string Fill(string pattern, params object[] values) => string.Format(CultureInfo.InvariantCulture, pattern, values);
}

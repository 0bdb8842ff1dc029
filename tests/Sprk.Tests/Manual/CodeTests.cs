using Sprk.BuiltIns;
using Sprk.Diagnostics;

namespace Sprk.Tests.Manual;

public sealed class CodeTests
{
    private static readonly ManualPage Page = ManualPage.All.Single(page => page.Name == "docs/codes.md");

    public static TheoryData<string> AllCodes => [.. Declared];

    private static IEnumerable<string> Declared =>
        typeof(Codes).GetFields().Where(one => one.IsLiteral).Select(one => (string)one.GetValue(null));

    [Fact]
    public void Explain_knows_every_code_and_no_other() => Assert.Equal(Declared.Order(), ExplainOption.Entries().Keys.Order());

    [Theory]
    [MemberData(nameof(AllCodes))]
    public void The_manual_shows_a_code_failing_and_then_the_way_out(string code)
    {
        var fences = Page.Sections.Single(section => section.Anchor == code).Fences;
        var played = ManualReader.Follow(Page, fences);

        var mark = $"[{code}]\n";
        Assert.Contains(fences[..^1], fence => fence.Text.Contains(mark, StringComparison.Ordinal));

        // A failure that takes a terminal is in a text fence, which is not played.
        var failing = played.Where(command => command.Output.Contains(mark, StringComparison.Ordinal));
        if (!Codes.Warnings.Contains(code))
            Assert.All(failing, command => Assert.NotEqual(0, command.Status));
        Assert.True(fences[^1].IsTranscript);
        Assert.All(played.Where(command => command.Fence == fences[^1]), command =>
        {
            Assert.Equal(0, command.Status);
            Assert.DoesNotContain(mark, command.Output, StringComparison.Ordinal);
        });
    }
}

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
        var failing = played.Find(command => command.Output.Contains(mark, StringComparison.Ordinal));
        Assert.True(failing is not null, $"No command of the entry prints [{code}]");
        Assert.True(failing.Status != 0 || Codes.Warnings.Contains(code), "An error must not end with status 0");
        Assert.True(fences[^1].IsTranscript);
        Assert.All(played.Where(command => command.Fence == fences[^1]), command =>
        {
            Assert.Equal(0, command.Status);
            Assert.DoesNotContain(mark, command.Output, StringComparison.Ordinal);
        });
    }
}

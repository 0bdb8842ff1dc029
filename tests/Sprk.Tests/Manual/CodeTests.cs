using Sprk.BuiltIns;
using Sprk.Diagnostics;

namespace Sprk.Tests.Manual;

public sealed class CodeTests
{
    private static readonly Dictionary<string, List<Fence>> Entries = ManualPage
        .All.Single(page => page.Name == "docs/codes.md")
        .Sections.ToDictionary();

    public static TheoryData<string> AllCodes => [.. Declared];

    private static IEnumerable<string> Declared =>
        typeof(Codes).GetFields().Where(one => one.IsLiteral).Select(one => (string)one.GetValue(null));

    [Fact]
    public void Explain_knows_every_code_and_no_other() => Assert.Equal(Declared.Order(), ExplainOption.Entries().Keys.Order());

    [Theory]
    [MemberData(nameof(AllCodes))]
    public void The_manual_shows_a_code_failing_and_then_the_way_out(string code)
    {
        var fences = Entries[code];
        Assert.Contains(fences[..^1], fence => fence.Text.Contains($"[{code}]\n", StringComparison.Ordinal));
        Assert.True(fences[^1].IsTranscript);
        Assert.DoesNotMatch(@"(?m)^\[\d+\]$", fences[^1].Text);
        using var sandbox = new Sandbox();
        foreach (var fence in fences.Where(fence => fence.IsTranscript || fence.FilePath is not null))
        {
            if (fence.IsTranscript)
                Scenario.Play(sandbox, fence.Text);
            else
                sandbox.Write(fence.FilePath, fence.Text);
        }
    }
}

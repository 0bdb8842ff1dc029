namespace Sprk.Tests;

public sealed class QuestionTests : IDisposable
{
    private readonly Sandbox sandbox = new();
    private readonly Terminal terminal;

    public QuestionTests() => terminal = new(sandbox);

    public void Dispose()
    {
        terminal.Dispose();
        sandbox.Dispose();
    }

    [Fact]
    public void A_typed_answer_arrives_as_it_was_typed()
    {
        Start("@ask it 'Your [b]name[/]?'");
        terminal.Answer("Your [b]name[/]?", "Zoë [red] {{ 1 }} 日本;");
        Assert.Equal("\"Zoë [red] {{ 1 }} 日本;\"", Result());
    }

    private void Start(params string[] steps)
    {
        sandbox.Write("Sprkfile", $" --go  go\n    {string.Join("\n    ", steps)}\n    @write result\n        {{{{ it | to_json }}}}\n");
        terminal.Start("sprk --go");
    }

    private string Result()
    {
        Assert.True(terminal.Finish() == 0, terminal.Screen());
        return sandbox.Read("result").TrimEnd('\n');
    }
}

using Spectre.Console;
using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Reads one line. Spectre's own prompt erases only half of an emoji, and ignores Ctrl-D.</summary>
internal sealed class LinePrompt(string question, bool isSecret) : IPrompt<string>
{
    private const char EndOfInput = '\u0004';
    private const char EraseLine = '\u0015';

    public string Show(IAnsiConsole console) => ShowAsync(console, default).GetAwaiter().GetResult();

    public async Task<string> ShowAsync(IAnsiConsole console, CancellationToken cancellationToken)
    {
        var screen = console.Profile.Out.Writer;
        var typed = "";
        void Echo(string text) => screen.Write(isSecret ? "" : text);
        screen.Write(question + " ");
        while (true)
        {
            var key = await console.Input.ReadKeyAsync(intercept: true, cancellationToken) ?? default;
            if (key.Key == ConsoleKey.Enter)
            {
                screen.Write('\n');
                return typed;
            }

            if (key.KeyChar == EndOfInput && typed.Length == 0)
            {
                screen.Write('\n');
                throw new SprkException(Codes.Declined, "no answer was given");
            }

            if (key.Key == ConsoleKey.Backspace || key.KeyChar == EraseLine)
            {
                var keptLength = key.KeyChar == EraseLine ? 0 : StringInfo.ParseCombiningCharacters(typed).LastOrDefault();
                Echo(string.Concat(Enumerable.Repeat("\b \b", Cells.Width(typed.AsSpan(keptLength)))));
                typed = typed[..keptLength];
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed += key.KeyChar;
                Echo(LastCharacter(typed));
            }
        }
    }

    // A surrogate pair arrives as two keys, and can be shown only when both are there.
    private static string LastCharacter(string typed)
    {
        if (char.IsHighSurrogate(typed[^1]))
            return "";
        var endsWithPair = char.IsLowSurrogate(typed[^1]) && typed.Length > 1;
        return endsWithPair ? typed[^2..] : typed[^1..];
    }
}

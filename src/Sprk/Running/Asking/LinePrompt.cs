using Spectre.Console;
using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Reads one line. Spectre's own prompt rubs out half of an emoji, and has no end of input.</summary>
internal sealed class LinePrompt(string question, bool isSecret) : IPrompt<string>
{
    private const char EndOfInput = '\u0004';
    private const char RubOutLine = '\u0015';

    public string Show(IAnsiConsole console) => ShowAsync(console, default).GetAwaiter().GetResult();

    public async Task<string> ShowAsync(IAnsiConsole console, CancellationToken cancellationToken)
    {
        var (screen, typed) = (console.Profile.Out.Writer, "");
        void Echo(string text) => screen.Write(isSecret ? "" : text);
        screen.Write(question + " ");
        while (true)
        {
            var key = await console.Input.ReadKeyAsync(intercept: true, cancellationToken) ?? default;
            if (key.Key == ConsoleKey.Enter || (key.KeyChar == EndOfInput && typed.Length == 0))
            {
                screen.Write('\n');
                return key.Key == ConsoleKey.Enter ? typed : throw new SprkException(Codes.Declined, "no answer was given");
            }

            if (key.Key == ConsoleKey.Backspace || key.KeyChar == RubOutLine)
            {
                var kept = key.KeyChar == RubOutLine ? 0 : StringInfo.ParseCombiningCharacters(typed).LastOrDefault();
                Echo(string.Concat(Enumerable.Repeat("\b \b", Cells.Width(typed.AsSpan(kept)))));
                typed = typed[..kept];
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed += key.KeyChar;
                Echo(
                    char.IsHighSurrogate(key.KeyChar) ? ""
                    : char.IsLowSurrogate(key.KeyChar) && typed.Length > 1 ? typed[^2..]
                    : typed[^1..]
                );
            }
        }
    }
}

using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Reads one line, with editing. A secret is edited in the same way, but nothing of it is drawn.</summary>
internal sealed class LinePrompt(QuestionScreen screen, bool isSecret)
{
    private readonly EditedLine line = new();
    private string? notice;

    public string Read()
    {
        while (true)
        {
            Draw();
            var key = screen.ReadKey();
            notice = null;
            switch (key.Kind)
            {
                case KeyKind.Enter:
                    return line.Text;
                case KeyKind.EndOfInput when line.Text.Length == 0:
                    throw KeyReader.NoAnswer();
                case KeyKind.Text:
                    line.Insert(key.Text);
                    break;
                case KeyKind.Paste:
                    Paste(key.Text);
                    break;
                default:
                    line.Apply(key.Kind);
                    break;
            }
        }
    }

    // A line break in a paste is never Enter. One at either end was copied along by accident.
    private void Paste(string pasted)
    {
        var lines = pasted.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(' ', lines);
        var printable = string.Concat(text.Select(character => ControlCharacters.Has(character) ? ' ' : character));
        var isAltered = lines.Length > 1 || printable != text;
        if (isAltered && isSecret)
        {
            // The user could not see what had become of it.
            notice = "not pasted: it is not one plain line";
            return;
        }

        if (isAltered)
            notice = "pasted as one line, with spaces";
        line.Insert(printable);
    }

    private void Draw()
    {
        var (before, after) = isSecret ? ("", "") : line.View(screen.Width - Cells.Width(screen.Lead));
        List<string> below = notice is null ? [] : [screen.Paint(Tint.Yellow, QuestionScreen.Clip(notice, screen.Width))];
        screen.Draw(before, after, below);
    }
}

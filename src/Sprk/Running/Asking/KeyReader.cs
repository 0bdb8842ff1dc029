using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>Turns a terminal's characters and escape sequences into keys. A whole paste is one key.</summary>
internal sealed class KeyReader(KeySource source, CancellationToken cancellation)
{
    private const string PasteStart = "200~";
    private const string PasteEnd = "\e[201~";

    public static SprkException NoAnswer() => new(Codes.Declined, "no answer was given");

    public Key Read()
    {
        var first = Next();
        if (first == '\e')
            return ReadEscaped();
        if (char.IsHighSurrogate(first))
            return new(KeyKind.Text, $"{first}{Next()}");
        return ControlCharacters.Has(first) ? new(OfControl(first)) : new(KeyKind.Text, first.ToString());
    }

    private static KeyKind OfControl(char control) =>
        control switch
        {
            '\r' or '\n' => KeyKind.Enter,
            '\b' or '\u007F' => KeyKind.Backspace,

            // Ctrl with a letter sends the letter's place in the alphabet.
            _ => (char)(control - 1 + 'A') switch
            {
                'A' => KeyKind.Home,
                'B' => KeyKind.Left,
                'D' => KeyKind.EndOfInput,
                'E' => KeyKind.End,
                'F' => KeyKind.Right,
                'K' => KeyKind.DeleteToEnd,
                'N' => KeyKind.Down,
                'P' => KeyKind.Up,
                'U' => KeyKind.DeleteToStart,
                'W' => KeyKind.DeleteWord,
                'Z' => KeyKind.Suspend,
                _ => KeyKind.Unknown,
            },
        };

    private static KeyKind OfSequence(string sequence) =>
        sequence switch
        {
            "A" => KeyKind.Up,
            "B" => KeyKind.Down,
            "C" => KeyKind.Right,
            "D" => KeyKind.Left,
            "1;5C" or "1;3C" => KeyKind.WordRight,
            "1;5D" or "1;3D" => KeyKind.WordLeft,
            "H" or "1~" or "7~" => KeyKind.Home,
            "F" or "4~" or "8~" => KeyKind.End,
            "3~" => KeyKind.Delete,
            "5~" => KeyKind.PageUp,
            "6~" => KeyKind.PageDown,
            "M" => KeyKind.Enter,
            _ => KeyKind.Unknown,
        };

    // If nothing follows at once, it was the Escape key alone.
    private Key ReadEscaped()
    {
        var second = source.Read();
        while (second == '\e')
            second = source.Read();
        return second switch
        {
            '[' or 'O' => ReadSequence(),
            'b' => new(KeyKind.WordLeft),
            'f' => new(KeyKind.WordRight),
            '\u007F' => new(KeyKind.DeleteWord),
            _ => new(KeyKind.Unknown),
        };
    }

    // A sequence is digits and punctuation, up to a letter or a tilde.
    private Key ReadSequence()
    {
        var sequence = "";
        do
        {
            sequence += Next();
        } while (sequence[^1] is >= ' ' and < '@');
        return sequence == PasteStart ? ReadPaste() : new(OfSequence(sequence));
    }

    private Key ReadPaste()
    {
        var pasted = new StringBuilder();
        while (true)
        {
            pasted.Append(Next());
            var length = pasted.Length - PasteEnd.Length;
            if (length >= 0 && pasted[^1] == PasteEnd[^1] && pasted.ToString(length, PasteEnd.Length) == PasteEnd)
                return new(KeyKind.Paste, pasted.ToString(0, length));
        }
    }

    private char Next()
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var character = source.Read();
            if (character == KeySource.Closed)
                throw NoAnswer();
            if (character != KeySource.Nothing)
                return (char)character;
        }
    }
}

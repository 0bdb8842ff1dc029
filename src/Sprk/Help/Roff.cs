using Sprk.Diagnostics;

namespace Sprk.Help;

/// <summary>Writes text so that roff prints it as it is.</summary>
internal static class Roff
{
    // roff warns about a word that is wider than the line, so a word longer than this is given break points.
    private const int LongestWord = 56;

    /// <summary>One line of text, which can also stand between the quotes of a macro's argument.</summary>
    public static string Escape(string line)
    {
        var roff = new StringBuilder(line is ['.' or ' ', ..] ? @"\&" : "");
        var wordWidth = 0;
        foreach (var rune in Cells.ExpandTabs(line).EnumerateRunes())
        {
            if (rune.IsBmp && ControlCharacters.Has((char)rune.Value))
                continue;
            var cells = Cells.Width(rune.ToString());
            wordWidth = rune.Value == ' ' ? 0 : wordWidth + cells;
            if (wordWidth > LongestWord)
            {
                roff.Append(@"\:");
                wordWidth = cells;
            }

            roff.Append(
                rune.Value switch
                {
                    '\\' => @"\(rs",
                    '-' => @"\-",
                    '\'' => @"\(aq",
                    '"' => @"\(dq",
                    '`' => @"\(ga",
                    '^' => @"\(ha",
                    '~' => @"\(ti",
                    0xA0 => @"\ ",
                    0xAD => "",
                    > 0x7F => $@"\[u{rune.Value:X4}]",
                    _ => rune.ToString(),
                }
            );
        }

        return roff.ToString();
    }
}

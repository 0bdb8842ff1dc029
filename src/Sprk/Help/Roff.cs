using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Help;

/// <summary>Writes text so that roff prints it as it is.</summary>
internal static class Roff
{
    // A word wider than the line is a warning, so one that could be gets places to break at.
    private const int LongestWord = 56;

    /// <summary>One line of text, which can also stand between the quotes of a macro's argument.</summary>
    public static string Escape(string line)
    {
        var roff = new StringBuilder(line is ['.' or ' ', ..] ? @"\&" : "");
        var unbroken = 0;
        foreach (var rune in Cells.ExpandTabs(line).EnumerateRunes().Where(rune => !rune.IsBmp || !ControlCharacters.Has((char)rune.Value)))
        {
            var cells = Cells.Width(rune.ToString());
            unbroken = rune.Value == ' ' ? 0 : unbroken + cells;
            if (unbroken > LongestWord)
            {
                roff.Append(@"\:");
                unbroken = cells;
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

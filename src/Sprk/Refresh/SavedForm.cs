using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>How a text file was saved, as the record names it.</summary>
/// <param name="Ending">The ending of most of its lines: <c>lf</c>, <c>crlf</c> or <c>cr</c>.</param>
/// <param name="Encoding">Its encoding, with <c>+bom</c> if it has a byte-order mark.</param>
internal sealed record SavedForm(string Ending, string Encoding)
{
    public const string CrLf = "crlf";

    public string EndingText =>
        Ending switch
        {
            CrLf => "\r\n",
            "cr" => "\r",
            _ => "\n",
        };

    public static SavedForm Of(string text, TextForm form)
    {
        var ending = LineEndings.Of(text).Replace("\r", "cr").Replace("\n", "lf");
        var charset = form.Charset switch
        {
            Charset.Utf8 => "utf-8",
            Charset.Windows1252 => "windows-1252",
            Charset.Utf16LittleEndian => "utf-16le",
            Charset.Utf16BigEndian => "utf-16be",
            Charset.Utf32LittleEndian => "utf-32le",
            _ => "utf-32be",
        };
        return new(ending, form.Mark.Length > 0 ? charset + "+bom" : charset);
    }

    /// <summary>Reads what <see cref="ToString"/> wrote. A record of release 2.0.0 has no forms.</summary>
    public static SavedForm? Parse(string? text) =>
        text?.Split(' ') switch
        {
            null => null,
            [var ending, var encoding] => new(ending, encoding),
            _ => throw new FormatException("A form has two words."),
        };

    /// <summary>This form, with each of the tool's changes that the user has not overruled by a change of their own.</summary>
    public SavedForm WithChange(SavedForm was, SavedForm theirs) =>
        new(Ending == was.Ending ? theirs.Ending : Ending, Encoding == was.Encoding ? theirs.Encoding : Encoding);

    public override string ToString() => $"{Ending} {Encoding}";
}

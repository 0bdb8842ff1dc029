using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>
/// The terminal while one question is open. It redraws the question's rows in place, and on disposal leaves the terminal as it
/// found it. No row that it redraws is wider than the terminal, so it always knows where the cursor is.
/// </summary>
internal sealed class QuestionScreen : IDisposable
{
    private const int LeastRoomForAnswer = 12;
    private const int ErrorDescriptor = 2;
    private const string MarkPastes = "\e[?2004h";
    private const string StopMarkingPastes = "\e[?2004l";
    private const string HideCursor = "\e[?25l";
    private const string ShowCursor = "\e[?25h";

    // It clears below from the second column, since tmux takes a clear from the top left corner for a new page.
    private const string ClearFromThisRow = "\r\e[K\e[C\e[J\r";

    private readonly OutputWriter error;
    private readonly KeySource source = KeySource.Create();
    private readonly KeyReader keys;
    private readonly bool isDumb;

    // What stands before the answer when the question is closed.
    private string closingLead = "";
    private int drawnWidth;
    private bool hidesCursor;
    private bool isAnswered;

    public QuestionScreen(RunEnvironment environment)
    {
        error = environment.Error;
        isDumb = IsDumb(environment);
        keys = new(source, environment.Interruption.Token);
        Open();
    }

    /// <summary>The cells of a row. The last column stays empty, since terminals differ on when it wraps.</summary>
    public int Width => Math.Max((error.Width ?? 80) - 1, 1);

    public static int Height => TerminalCalls.Height(ErrorDescriptor) ?? 24;

    /// <summary>What stands before the answer in the first row.</summary>
    public string Lead { get; private set; } = "";

    private bool MarksPastes => !isDumb && source.PassesPasteMarks;

    public static bool IsDumb(RunEnvironment environment) => environment.Variable("TERM") == "dumb";

    /// <summary>Shortens text to so many cells, and then ends it with an ellipsis.</summary>
    public static string Clip(string text, int room)
    {
        if (Cells.Width(text) <= room)
            return text;
        var end = 0;
        while (true)
        {
            var next = end + StringInfo.GetNextTextElementLength(text, end);
            if (Cells.Width(text.AsSpan(0, next)) >= room)
                return room > 0 ? text[..end] + "…" : "";
            end = next;
        }
    }

    public void DiscardTypedAhead() => source.DiscardWaiting();

    /// <summary>Sets the question. One that leaves no room in its row is printed once, and answered below.</summary>
    /// <param name="question">The question while it is open.</param>
    /// <param name="closed">The question as it stays on the screen, before the answer.</param>
    public void Begin(string question, string closed)
    {
        var fits = question.AsSpan().IndexOfAny('\n', '\t') < 0 && Cells.Width(question) + LeastRoomForAnswer < Width;
        Lead = fits ? question + " " : "  ";
        closingLead = fits ? closed + " " : Lead;
        if (!fits)
            Send(question + "\n");
    }

    public string Paint(Tint tint, string text) => tint.Paint(text, error.HasColour);

    /// <summary>Draws the first row, with the cursor between its two parts, and the rows below it.</summary>
    public void Draw(string beforeCursor, string afterCursor, List<string> below)
    {
        var first = Clip(Lead + beforeCursor + afterCursor, Width);
        var frame = new StringBuilder(Erasure()).Append(first);
        if (!isDumb && below.Count > 0)
            frame.Append("\r\n").AppendJoin("\r\n", below).Append(CultureInfo.InvariantCulture, $"\e[{below.Count}A");
        frame.Append('\r').Append(Clip(Lead + beforeCursor, Width));
        drawnWidth = Cells.Width(first);
        Send(frame.ToString());
    }

    public void HideTheCursor()
    {
        hidesCursor = true;
        Send(HideCursor);
    }

    public Key ReadKey()
    {
        var key = keys.Read();
        if (key.Kind == KeyKind.Suspend)
        {
            Close(Lead.TrimEnd());
            source.Suspend();
            Open();
        }

        return key;
    }

    /// <summary>Leaves the question and its whole answer on the screen.</summary>
    public void Accept(string answer)
    {
        // Where a paste looks like typing, its other lines are waiting now, and would answer the next question.
        if (!MarksPastes)
            source.DiscardWaiting();
        isAnswered = true;
        Close(closingLead + Paint(Tint.Cyan, answer));
    }

    public void Dispose()
    {
        if (!isAnswered)
            Close(Lead.TrimEnd());
    }

    private void Open()
    {
        source.Open();

        // A row of spaces wraps only if a command left its last line unfinished, and that line must not be drawn over.
        if (!isDumb && error.Width is { } columns)
            Send(new string(' ', columns) + "\r\e[K");
        Send((MarksPastes ? MarkPastes : "") + (hidesCursor ? HideCursor : ""));
    }

    private void Close(string lastRow)
    {
        Send(Erasure() + lastRow + (MarksPastes ? StopMarkingPastes : "") + (hidesCursor ? ShowCursor : "") + "\n");
        source.Close();
    }

    private string Erasure() => isDumb ? $"\r{new string(' ', drawnWidth)}\r" : ClearFromThisRow;

    private void Send(string text)
    {
        lock (error.Stream)
            error.Stream.Write(StrayBytes.Encode(text));
        error.Flush();
    }
}

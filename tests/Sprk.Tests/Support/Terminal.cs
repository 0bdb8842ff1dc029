using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Tests.Support;

/// <summary>An interactive bash on a real terminal: a tmux server of its own, in a sandbox's work folder and environment.</summary>
internal sealed class Terminal : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Sandbox sandbox;
    private readonly string socket;
    private int prompts = 1;

    public Terminal(Sandbox sandbox, int columns = 100, int rows = 40)
    {
        Programs.Need("tmux");
        (this.sandbox, socket) = (sandbox, Path.Join(sandbox.Top, $"tmux-{Guid.NewGuid():N}"[..13]));

        // Each prompt has its own number and the last status, so the screen itself says when a command has ended, and how.
        Tmux(
            "new-session",
            "-d",
            "-x",
            $"{columns}",
            "-y",
            $"{rows}",
            "env",
            "-u",
            "TMUX",
            $"PATH={sandbox.Variables["PATH"]}",
            "PS1=<$((++prompts)):$?> ",
            "bash",
            "--norc",
            "--noprofile"
        );
        Finish();
    }

    public bool ShowsCursor => Tmux("display-message", "-p", "#{cursor_flag}") == "1\n";

    public bool IsInKeypadMode => Tmux("display-message", "-p", "#{keypad_flag}#{keypad_cursor_flag}") != "00\n";

    public int CursorColumn => int.Parse(Tmux("display-message", "-p", "#{cursor_x}"), CultureInfo.InvariantCulture);

    /// <summary>
    /// All that has been shown, scrolled off or not, with wrapped lines joined and no blanks at the ends of lines.
    /// </summary>
    public string Screen(bool colours = false) =>
        string.Join('\n', Tmux("capture-pane", colours ? "-epJ" : "-pJ", "-S", "-").Split('\n').Select(line => line.TrimEnd()))
            .TrimEnd();

    /// <summary>Copies every byte shown from now on to a file, and returns its path.</summary>
    public string Record()
    {
        var path = sandbox.Write($"{socket}.log", "");
        Tmux("pipe-pane", $"cat >> {ShellWords.Quote(path)}");
        return path;
    }

    /// <summary>Types text as it is, with no Enter.</summary>
    public void Type(string text) =>
        Tmux(["send-keys", "-H", .. Encoding.UTF8.GetBytes(text).Select(one => one.ToString("x2", CultureInfo.InvariantCulture))]);

    /// <summary>Pastes text, between marks if the program has asked for them.</summary>
    public void Paste(string text)
    {
        Tmux("load-buffer", sandbox.Write($"{socket}.paste", text));
        Tmux("paste-buffer", "-p");
    }

    /// <summary>Presses keys by their names in tmux: <c>Enter</c>, <c>Down</c>, <c>Space</c>, <c>Tab</c>, <c>C-c</c>.</summary>
    public void Press(params string[] keys) => Tmux(["send-keys", .. keys]);

    /// <summary>Types a line for whatever is reading.</summary>
    public void Enter(string line) => Type(line + "\r");

    /// <summary>Waits for a question to show, then types a line.</summary>
    public void Answer(string question, string line)
    {
        WaitFor(question);
        Enter(line);
    }

    /// <summary>Gives bash a command. The screen is cleared first, and does not show the command.</summary>
    public void Start(string command)
    {
        prompts++;
        Enter($"printf '\\e[H\\e[2J\\e[3J'; {command}");
        WaitUntil(screen => !screen.Contains($"<{prompts - 1}:", StringComparison.Ordinal), "a clear screen");
    }

    /// <summary>Waits for the command to end; returns its exit status.</summary>
    public int Finish()
    {
        var prompt = new Regex($@"<{prompts}:(\d+)>");
        return int.Parse(
            prompt.Match(WaitUntil(prompt.IsMatch, "the command to end")).Groups[1].Value,
            CultureInfo.InvariantCulture
        );
    }

    /// <summary>Runs a command that asks nothing; returns its exit status.</summary>
    public int Run(string command)
    {
        Start(command);
        return Finish();
    }

    /// <summary>Returns the screen, once it has the text that many times.</summary>
    public string WaitFor(string text, int times = 1) =>
        WaitUntil(screen => screen.AsSpan().Count(text.TrimEnd()) >= times, $"'{text}'");

    public string WaitUntil(Func<string, bool> holds, string what)
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(25))
        {
            var screen = Screen();
            if (holds(screen))
                return screen;
            Assert.True(clock.Elapsed < Patience, $"Waited in vain for {what}. The screen:\n{screen}");
        }
    }

    /// <summary>Hangs up, and waits for all that ran here: a shell still writes its history into the sandbox as it ends.</summary>
    public void Dispose()
    {
        var server = int.Parse(Tmux("display-message", "-p", "#{pid}"), CultureInfo.InvariantCulture);
        var ending = WithDescendants(server, ProcessTable.Read()).Select(process => process.Key).ToHashSet();
        sandbox.Shell($"tmux -S {ShellWords.Quote(socket)} kill-server");
        bool IsAnyLeft() => ProcessTable.Read().Exists(process => ending.Contains(process.Key));
        for (var clock = Stopwatch.StartNew(); IsAnyLeft(); Thread.Sleep(25))
            Assert.True(clock.Elapsed < Patience, "A process has outlived its terminal.");
    }

    private static IEnumerable<LiveProcess> WithDescendants(int id, List<LiveProcess> all)
    {
        var descendants = all.Where(process => process.Parent == id).SelectMany(child => WithDescendants(child.Id, all));
        return all.Where(process => process.Id == id).Concat(descendants);
    }

    private string Tmux(params string[] words) =>
        sandbox.Succeed($"tmux -u -f /dev/null -S {ShellWords.Quote(socket)} {ShellWords.Join(words)}");
}

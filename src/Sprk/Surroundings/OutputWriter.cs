using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Surroundings;

/// <summary>Standard output or standard error.</summary>
/// <param name="stream">Where the bytes go.</param>
/// <param name="descriptor">Its number, when it is the process's own.</param>
/// <param name="environment">For the variables that turn colour off.</param>
internal sealed class OutputWriter(Stream stream, int? descriptor, RunEnvironment environment)
{
    private bool? isTerminal;

    public Stream Stream { get; } = stream;

    public bool IsTerminal => isTerminal ??= descriptor is { } number && TerminalCalls.IsAttachedTo(number);

    public bool HasColour => IsTerminal && environment.Variable("NO_COLOR") is null && environment.Variable("TERM") != "dumb";

    /// <summary>The width of the terminal, or null when this is none.</summary>
    public int? Width => IsTerminal ? TerminalCalls.Width(descriptor!.Value) : null;

    /// <summary>For a terminal, replaces every control character, colours included. A pipe or a file gets it as it is.</summary>
    public string Plain(string text) => IsTerminal ? ControlCharacters.Replace(text) : text;

    /// <summary>A terminal gets no control characters but those that set colours. A pipe or a file gets every byte.</summary>
    public void Write(string text) => Send(IsTerminal ? ControlCharacters.ReplaceAllButColours(text) : text);

    /// <summary>Puts text in the place of the terminal's current line, at once.</summary>
    public void RewriteLine(string text)
    {
        Send("\r\e[K" + Plain(text));
        Flush();
    }

    public void WriteLine(string text) => Write(text + "\n");

    public void Flush()
    {
        lock (Stream)
            Stream.Flush();
    }

    private void Send(string text)
    {
        lock (Stream)
            Stream.Write(StrayBytes.Encode(text));
    }
}

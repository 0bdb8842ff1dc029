using Sprk.Commands;
using Sprk.Text;

namespace Sprk.Surroundings;

/// <summary>Standard output or standard error.</summary>
/// <param name="stream">Where the bytes go.</param>
/// <param name="descriptor">Its number, when it is the process's own.</param>
/// <param name="world">For the environment.</param>
internal sealed class OutputWriter(Stream stream, int? descriptor, RunEnvironment world)
{
    private bool? isTerminal;

    public Stream Stream { get; } = stream;

    public bool IsTerminal =>
        isTerminal ??=
            descriptor is { } number
            && (
                OperatingSystem.IsWindows()
                    ? !(number == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected)
                    : Posix.isatty(number) == 1
            );

    public bool HasColour => IsTerminal && world.Variable("NO_COLOR") is null && world.Variable("TERM") != "dumb";

    /// <summary>The width of the terminal, or null when this is none.</summary>
    public int? Width
    {
        get
        {
            if (!IsTerminal)
                return null;
            if (!OperatingSystem.IsLinux())
                return Console.WindowWidth is > 0 and var width ? width : null;
            const int GetWindowSize = 0x5413;
            Span<ushort> size = stackalloc ushort[4];
            return Posix.ioctl(descriptor!.Value, GetWindowSize, size) == 0 && size[1] > 0 ? size[1] : null;
        }
    }

    /// <summary>Text that may not even set a colour on a terminal. A pipe or a file gets it as it is.</summary>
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

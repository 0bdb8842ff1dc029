namespace Sprk.Platform;

/// <summary>Spells the console's keys as a terminal does. Console restores its own mode after each key.</summary>
internal sealed class WindowsKeySource : KeySource
{
    private const int PauseMilliseconds = 15;

    private readonly Queue<char> spelled = new();

    public override bool PassesPasteMarks => false;

    public override void Open() { }

    public override void Close() { }

    public override void Suspend() { }

    public override int Read()
    {
        if (spelled.Count == 0 && Console.KeyAvailable)
        {
            foreach (var character in Spell(Console.ReadKey(intercept: true)))
                spelled.Enqueue(character);
        }

        if (spelled.Count > 0)
            return spelled.Dequeue();
        Thread.Sleep(PauseMilliseconds);
        return Nothing;
    }

    public override void DiscardWaiting()
    {
        while (Console.KeyAvailable)
            Console.ReadKey(intercept: true);
    }

    private static string Spell(ConsoleKeyInfo key)
    {
        var hasControl = key.Modifiers.HasFlag(ConsoleModifiers.Control);
        return key.Key switch
        {
            ConsoleKey.UpArrow => "\e[A",
            ConsoleKey.DownArrow => "\e[B",
            ConsoleKey.RightArrow => hasControl ? "\ef" : "\e[C",
            ConsoleKey.LeftArrow => hasControl ? "\eb" : "\e[D",
            ConsoleKey.Home => "\e[H",
            ConsoleKey.End => "\e[F",
            ConsoleKey.Delete => "\e[3~",
            ConsoleKey.PageUp => "\e[5~",
            ConsoleKey.PageDown => "\e[6~",
            ConsoleKey.Escape => "",
            _ => key.KeyChar.ToString(),
        };
    }
}

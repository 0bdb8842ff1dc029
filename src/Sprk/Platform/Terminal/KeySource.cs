namespace Sprk.Platform;

/// <summary>The characters that a terminal sends for its keys, one at a time and without echo.</summary>
internal abstract class KeySource
{
    /// <summary>What <see cref="Read"/> returns when no key came for a moment.</summary>
    public const int Nothing = -1;

    /// <summary>What <see cref="Read"/> returns when the terminal is gone.</summary>
    public const int Closed = -2;

    /// <summary>Whether the marks that a terminal puts around a paste come through.</summary>
    public abstract bool PassesPasteMarks { get; }

    public static KeySource Create() => OperatingSystem.IsWindows() ? new WindowsKeySource() : new PosixKeySource();

    /// <summary>Has the terminal pass on single keys.</summary>
    public abstract void Open();

    /// <summary>Puts the terminal's settings back as <see cref="Open"/> found them.</summary>
    public abstract void Close();

    /// <summary>Returns a UTF-16 code unit. It takes no more than that, so later keys stay for whoever reads next.</summary>
    public abstract int Read();

    public abstract void DiscardWaiting();

    /// <summary>Does what Ctrl-Z does, and returns when the job is resumed.</summary>
    public abstract void Suspend();
}

namespace Sprk.Running;

/// <summary>What a key asks for, or the text that was typed or pasted.</summary>
internal readonly record struct Key(KeyKind Kind, string Text = "");

internal enum KeyKind
{
    Unknown,
    Text,
    Paste,
    Enter,
    Left,
    Right,
    Up,
    Down,
    WordLeft,
    WordRight,
    PageUp,
    PageDown,
    Home,
    End,
    Backspace,
    Delete,
    DeleteWord,
    DeleteToStart,
    DeleteToEnd,
    EndOfInput,
    Suspend,
}

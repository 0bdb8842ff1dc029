namespace Sprk.Text;

/// <summary>
/// The text that this thread is filling, around any snippets and variables that it uses. Random calls are counted in it, so
/// that each call gets a value of its own, and the same one when the text is filled again.
/// </summary>
internal sealed class OutermostFill(HoleText text, object identity) : IDisposable
{
    [ThreadStatic]
    private static OutermostFill? current;

    private readonly OutermostFill? interrupted = current;
    private readonly object identity = identity;
    private Dictionary<string, int>? calls;

    public static OutermostFill? Current => current;

    public HoleText Text => text;

    /// <summary>Starts one, or returns null if the text is a part of the current one.</summary>
    public static OutermostFill? Enter(HoleText text, Names names)
    {
        if (current?.identity == names.Identity)
            return null;
        current = new(text, names.Identity);
        return current;
    }

    /// <summary>Counts a call, and returns how many of its kind came before it.</summary>
    public int Count(string kind)
    {
        calls ??= [];
        var before = calls.GetValueOrDefault(kind);
        calls[kind] = before + 1;
        return before;
    }

    public void Dispose() => current = interrupted;
}

namespace Sprk.Arguments;

/// <summary>The built-in options of one invocation.</summary>
internal sealed class BuiltInTable
{
    public List<BuiltIn> All { get; } = [];

    /// <summary>Whether the tool is from a project's or a named file, which reaches a personal built-in only by prefix.</summary>
    public bool HidesPersonal { get; set; }

    public BuiltIn? Find(string word) => All.Find(builtIn => builtIn.HasWord(word));

    /// <summary>The built-in that a flag reaches when the tool has no option with that flag.</summary>
    public BuiltIn? FindFlag(string flag)
    {
        if (flag.StartsWith(Flags.Prefix, StringComparison.Ordinal))
            return Find(flag[Flags.Prefix.Length..]);
        if (!flag.StartsWith("--", StringComparison.Ordinal))
            return flag is [_, var letter] ? All.Find(builtIn => builtIn.Letter?[0] == letter) : null;
        var named = Find(flag[2..]);
        return named is { IsPersonal: true } && HidesPersonal ? null : named;
    }
}

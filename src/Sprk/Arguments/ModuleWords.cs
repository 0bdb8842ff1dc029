using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk.Arguments;

/// <summary>Reads the words of a command line that concern modules, so that <c>api test</c> becomes <c>api:test</c>.</summary>
internal sealed class ModuleWords(Flags flags)
{
    /// <summary>The module that was named last, while none of its options has followed.</summary>
    public Module? Open { get; private set; }

    /// <summary>The module that was named last as a word of its own, whatever has followed.</summary>
    public Module? Named { get; private set; }

    /// <summary>The first module that a word led into and that cannot be read.</summary>
    public Module? Broken { get; private set; }

    /// <summary>The first word that led into a module, and named nothing there.</summary>
    public Fault? Fault { get; private set; }

    /// <summary>The word with its module's name in front, if it lacks that. Null if nothing more is to be done with it.</summary>
    /// <param name="word">A flag, or a bare word that stands where an option may start.</param>
    /// <param name="uses">What the earlier words have named.</param>
    public string? Qualify(string word, List<OptionUse> uses)
    {
        var isFlag = word is ['-', ..];
        var sign = isFlag ? word.IndexOf('=') : -1;
        var name = sign > 1 ? word[..sign] : word;
        var flag = isFlag ? name : "--" + name;
        if (ModuleFor(flag, isFlag, uses) is { } module)
        {
            flag = FlagIn(module, flag);
            Open = null;
        }

        if (flags.Find(flag) is { } use)
        {
            if (use.Process.Module is not null)
                return isFlag ? flag + word[name.Length..] : flag[2..];

            // A bare word cannot name a built-in, so a module may have such a name.
            if (isFlag || use.BuiltIn is null)
                return word;
        }

        var named = name == word ? flags.Tool.FindModule(flag) : null;
        if ((named ?? flags.Tool.ModuleEnteredBy(flag)) is not { } entered)
            return word;
        if (entered.Tool.Faults.Count > 0)
            Broken ??= entered;
        else if (named is null)
            Fault ??= UnknownOption(flag, entered);
        Open = entered;
        Named = entered;
        return null;
    }

    /// <summary>What is wrong with a module that is named beside other work, and with none of its options.</summary>
    public Fault? LoneModuleFault(List<OptionUse> actions)
    {
        if (Open is null || actions.Count == 0)
            return null;
        var hint = $"name one of its options, as {Open.FullName}{Module.Separator}OPTION";
        return new(Codes.Usage, $"'{Open.FullName}' is a module, and does not go with {actions[0].Flag}", default, hint);
    }

    private static string FlagIn(Module module, string flag) =>
        $"--{module.FullName}{Module.Separator}{flag[(flag is [_, '-', ..] ? 2 : 1)..]}";

    private Fault UnknownOption(string flag, Module module)
    {
        var fault = flags.Tool.UnknownOption(flag, default).Fault;
        return new(Codes.Usage, fault.Message, default, fault.Hint ?? $"'{module.FullName} --help' shows its options");
    }

    // The module that a word belongs to although it does not say so.
    private Module? ModuleFor(string flag, bool isFlag, List<OptionUse> uses)
    {
        if (flag is ['-', not '-', _, ..])
            return null;
        if (Open is { } open)
        {
            var isBuiltIn = isFlag && flags.Find(flag)?.BuiltIn is not null && flags.Find(FlagIn(open, flag)) is null;
            return isBuiltIn ? null : open;
        }

        // In "api:deploy --region north", the setting is the module's if the module has one of that name.
        if (!isFlag || uses.FindLast(use => use.BuiltIn is null)?.Process.Module is not { } last)
            return null;
        return flags.Find(FlagIn(last, flag)) is { Option.IsSetting: true } ? last : null;
    }
}

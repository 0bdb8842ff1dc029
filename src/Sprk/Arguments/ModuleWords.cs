using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk.Arguments;

/// <summary>Reads the words of a command line that concern modules, so that <c>api test</c> becomes <c>api:test</c>.</summary>
internal sealed class ModuleWords(Flags flags)
{
    // Each module that was a word of its own, and how many uses came before it.
    private readonly List<(Module Module, int At)> named = [];

    /// <summary>The module that was named last, while none of its options has followed.</summary>
    public Module? Open { get; private set; }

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
        var outer = Open;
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

        var whole = name == word ? flags.Tool.FindModule(flag) : null;
        if ((whole ?? flags.Tool.ModuleEnteredBy(flag)) is not { } entered)
            return word;
        if (entered.Tool.Faults.Count > 0)
            Broken ??= entered;
        else if (whole is null)
            Fault ??= UnknownOption(flag, entered);
        Open = entered;
        if (outer is not null)
            named.RemoveAt(named.Count - 1);
        named.Add((entered, uses.Count));
        return null;
    }

    /// <summary>The modules that are named with no task of theirs next, each with the number of uses before it.</summary>
    public List<(Module Module, int At)> Alone(List<OptionUse> uses)
    {
        OptionUse? TaskFrom(int at) => uses.Skip(at).FirstOrDefault(use => use.BuiltIn is null && !use.Option.IsSetting);
        return named.FindAll(one => !IsInside(TaskFrom(one.At), one.Module));
    }

    /// <summary>What is wrong with a module that is named alone beside other work, unless it stands for its default.</summary>
    public Fault? LoneModuleFault(RunRequest request)
    {
        foreach (var (module, _) in Alone(request.Uses))
        {
            var hasDefault = module.Tool.DefaultCommand is not null;
            bool Clashes(OptionUse use) => hasDefault ? use.BuiltIn is not null : !IsInside(use, module);
            if (request.Actions.Find(Clashes) is not { } other)
                continue;
            var hint = $"name one of its options, as {module.FullName}{Module.Separator}OPTION";
            return new(Codes.Usage, $"'{module.FullName}' is a module, and does not go with {other.Flag}", default, hint);
        }

        return null;
    }

    private static bool IsInside(OptionUse? use, Module module)
    {
        var own = use?.Process.Module;
        while (own is not null && own != module)
            own = own.Parent.Module;
        return own is not null;
    }

    private static string FlagIn(Module module, string flag) =>
        $"--{module.FullName}{Module.Separator}{flag[(flag is [_, '-', ..] ? 2 : 1)..]}";

    private Fault UnknownOption(string flag, Module module)
    {
        var fault = flags.Tool.UnknownOption(flag, default).Fault;
        var help = flags.Find("--help")?.BuiltIn is null ? "-h" : "--help";
        return new(Codes.Usage, fault.Message, default, fault.Hint ?? $"'{module.FullName} {help}' shows its options");
    }

    // The module that a word belongs to although it does not say so.
    private Module? ModuleFor(string flag, bool isFlag, List<OptionUse> uses)
    {
        if (flag is ['-', not '-', _, ..])
            return null;
        if (Open is { } open)
        {
            var outside = isFlag && flags.Find(FlagIn(open, flag)) is null ? flags.Find(flag) : null;
            return outside is { BuiltIn: not null } or { Option.IsSetting: true } ? null : open;
        }

        // In "api:deploy --region north", the setting is the module's if the module has one of that name.
        if (!isFlag || uses.FindLast(use => use.BuiltIn is null)?.Process.Module is not { } last)
            return null;
        return flags.Find(FlagIn(last, flag)) is { Option.IsSetting: true } ? last : null;
    }
}

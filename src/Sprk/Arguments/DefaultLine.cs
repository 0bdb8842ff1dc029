using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk.Arguments;

/// <summary>A tool's <c>@default</c>, whose words are read as if the user had typed them.</summary>
internal static class DefaultLine
{
    /// <summary>Adds the default of each module that is named alone, or else the tool's if the line asks for no work.</summary>
    public static void AddTo(CommandLine line, Flags flags)
    {
        if (line.Fault is not null)
            return;
        var hasWork = !line.Actions.TrueForAll(use => use.BuiltIn is null && use.Option.IsSetting);
        if (line.Options.WantsHelp || (!hasWork && ExpectsNoWork(line.Options)))
            return;
        if (line.Modules?.Alone(line.Uses) is [_, ..] modules)
        {
            for (var i = modules.Count - 1; i >= 0; i--)
                Insert(line, modules[i].At, new(modules[i].Module.Tool, flags.BuiltIns));
        }
        else if (!hasWork)
        {
            Insert(line, 0, flags);
        }
    }

    /// <summary>The uses that the line stands for. It throws if they are not all valid uses of the tool's own options.</summary>
    public static List<OptionUse> UsesOf(DefaultCommand command, Flags flags)
    {
        var first = command.Words[0];
        var flag = command.FirstFlag;
        if (flags.Find(flag) is null)
            throw flags.Tool.UnknownOption(flag, first.Place);
        var line = new CommandLine(command.Words.ConvertAll(word => word.Plain), flags);
        line.Modules?.Broken?.RequireTool();
        if (line.Uses.Find(use => use.BuiltIn is not null) is { } builtIn)
            throw new SprkException(Codes.Syntax, $"{builtIn.Flag} is a built-in, which @default cannot run", command.Place);
        if (line.Fault is { } fault)
            throw new SprkException(Codes.Syntax, fault.Message, command.Place, fault.Hint);
        if (line.Uses.TrueForAll(use => use.Option.IsSetting))
            throw new SprkException(Codes.Syntax, $"{first.Plain} has no steps, so @default would run nothing", first.Place);
        return line.Uses.ConvertAll(use => new OptionUse(use.Process) { Words = use.Words, AddedAt = command.Place });
    }

    // Someone who types one of these alone expects no work to start.
    private static bool ExpectsNoWork(RunOptions options)
    {
        var wantsListing = options.PrintsJson && !options.IsDryRun;
        var isForOtherBuiltIn = options.AsksToTrust || options.IsStrict || options.Into is not null;
        return wantsListing || isForOtherBuiltIn;
    }

    // A setting that the user typed wins over one that the default gives.
    private static void Insert(CommandLine line, int at, Flags owner)
    {
        if (owner.Tool is not { DefaultCommand: { } command, Faults.Count: 0 })
            return;
        var uses = UsesOf(command, owner);
        bool IsOverruled(OptionUse use) => use.Option.IsSetting && line.Uses.Exists(typed => typed.Process == use.Process);
        line.Uses.InsertRange(at, uses.FindAll(use => !IsOverruled(use)));
    }
}

using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk.Arguments;

/// <summary>A tool's <c>@default</c>, whose words are read as if the user had typed them.</summary>
internal static class DefaultLine
{
    /// <summary>Adds the default of the tool, or of a module that the line names, unless the line asks for work of its own.</summary>
    public static void AddTo(CommandLine line, Flags flags)
    {
        var owner = line.Modules?.Named is { } module ? new Flags(module.Tool, flags.BuiltIns) : flags;

        // The default's uses go first, so that a setting that the user typed wins over one that it gives.
        if (owner.Tool is { DefaultCommand: { } command, Faults.Count: 0 } && AppliesTo(line))
            line.Uses.InsertRange(0, UsesOf(command, owner));
    }

    // Whether a command line says at most how to run, and not what.
    private static bool AppliesTo(CommandLine line)
    {
        var options = line.Options;

        // Someone who types one of these alone expects no work to start.
        var wantsListing = options.WantsHelp || (options.PrintsJson && !options.IsDryRun);
        var isForOtherBuiltIn = options.AsksToTrust || options.IsStrict || options.Into is not null;
        if (line.Fault is not null || wantsListing || isForOtherBuiltIn)
            return false;
        return line.Actions.TrueForAll(use => use.BuiltIn is null && use.Option.IsSetting);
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
}

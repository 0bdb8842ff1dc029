using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class WithStep()
    : Directive("@with --word [WORD...]...", "Gives settings other values for its block, and for the options that the block runs.")
{
    public override Block Block => Block.Steps;

    public override List<Word> SettingsGivenBy(Step step) => Need.FlagsIn(step.Words);

    public override void Validate(Step step) => RequireFlags(step.Words.Take(1));

    public override void Check(Step step, Checker checker)
    {
        foreach (var given in SettingsOf(step))
            checker.Guard(() => Check(given, checker), given.Place);
        checker.Steps(step.Block);
    }

    public override void Perform(Step step, Frame frame)
    {
        var inner = frame;
        foreach (var given in SettingsOf(step))
            inner = inner.WithSetting(frame.Run.Tool.RequireOption(given.Flag, given.Place), frame.CurrentScope.Words(given.Words));
        inner.Perform(step.Block);
        frame.Variables = inner.Variables;
    }

    private static List<Need> SettingsOf(Step step) => Need.Split(step.Words).ConvertAll(Need.Of);

    private static void Check(Need given, Checker checker)
    {
        var tool = checker.Tool;
        var setting = tool.RequireOption(given.Flag, given.Place);
        setting.RequireSetting(tool, given.Place);
        if (given.Words.All(word => word.Literal is not null))
            checker.Arity(given, setting);

        // A line that lists a built-in looks like a setting too, and "@with --dry-run" must not seem to hold changes back.
        if (checker.IsUnfinished || MayBeRead(setting, tool))
            return;
        var message = $"nothing reads {given.Flag} as a setting, so @with would change nothing";
        throw new SprkException(Codes.Syntax, message, given.Place);
    }

    private static bool MayBeRead(Option setting, Tool tool) =>
        SettingReads.InTool(tool, setting)
        || tool.Processes.Exists(process => process.HasCall || process.HasItems || TemplateSettings.IsRead(setting, process));
}

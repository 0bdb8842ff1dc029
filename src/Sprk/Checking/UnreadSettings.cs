using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk.Checking;

/// <summary>Finds the settings on a command line that can make no difference to the run.</summary>
internal static class UnreadSettings
{
    public static List<Fault> In(List<OptionUse> uses, Symbols symbols, Func<string> findUserHome)
    {
        var own = uses.FindAll(use => use.BuiltIn is null);
        var unread = own.FindAll(use => use.Option.IsSetting && use.AddedAt is null);
        if (unread.Count == 0)
            return [];
        var typed = own.ConvertAll(use => use.Process);

        // Template folders are read only when the Sprkfile's own text leaves a setting unread.
        RemoveRead(unread, new(symbols, findUserHome, typed, readsTemplates: false));
        if (unread.Count > 0)
            RemoveRead(unread, new(symbols, findUserHome, typed, readsTemplates: true));
        return unread.ConvertAll(use => new Fault(
            Codes.UnreadSetting,
            $"nothing in this run reads {use.Option.FullKey}, so it has no effect",
            Hint: "an option's own help lists the settings that it reads"
        ));
    }

    private static void RemoveRead(List<OptionUse> settings, RunReach reach)
    {
        settings.RemoveAll(use => reach.Names(use.Option));
        if (settings.Count > 0 && reach.MayReadAnySetting)
            settings.Clear();
    }
}

using Sprk.Files;
using Sprk.Model;
using Sprk.Platform;
using Sprk.Syntax;

namespace Sprk.Arguments;

/// <summary>Tells whether a template folder reads an option as a setting, which a Sprkfile's own text does not show.</summary>
internal static class TemplateSettings
{
    /// <summary>Marks the typed lines that only look like built-ins, and returns whether there are any.</summary>
    public static bool Find(CommandLine line, Flags flags)
    {
        // These are typed beside other options all the time, and must not cost a reading of every template.
        var doubtful = line.Uses.FindAll(use =>
            use is { PageLine: not null, BuiltIn.Kind: var kind }
            && kind is not (BuiltInKind.Help or BuiltInKind.DryRun or BuiltInKind.Yes or BuiltInKind.Show)
        );
        foreach (var option in doubtful.ConvertAll(use => use.PageLine!))
        {
            if (line.Uses.Exists(use => use.BuiltIn is null && IsRead(option, use.Process)))
                flags.Settings.Add(option);
        }

        return flags.Settings.Count > 0;
    }

    public static bool IsRead(Option option, Process process)
    {
        foreach (var step in Step.Flatten(process.Steps))
        {
            try
            {
                var folders = step.Directive.SourceOf(step) is { Path.IsUnderHome: false } source
                    ? StepSources.Of(source.Path, step, process, "").ConvertAll(path => StepSources.FolderOf(step, source, path))
                    : [];
                if (folders.Exists(folder => folder.Walk(folder.Top(default)).Any(entry => IsRead(option, folder, entry))))
                    return true;
            }
            catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
            {
                // The run, or --check, reports a template that cannot be read.
            }
        }

        return false;
    }

    private static bool IsRead(Option option, TemplateFolder folder, TemplateFolder.Entry entry) =>
        SettingReads.InText(folder.NameOf(entry), option)
        || (entry.Stat.Kind == Kind.File && SettingReads.InText(folder.Read(entry).Text, option));
}

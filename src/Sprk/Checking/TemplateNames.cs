using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Checking;

/// <summary>Finds the names in one template that Windows cannot store, where the tool could not even be cloned.</summary>
internal sealed class TemplateNames
{
    // By folder, and then by name in any letter case.
    private readonly Dictionary<(string? Folder, string Name), string> seen = [];

    /// <summary>The warning for the next entry of the template, or null if its name is fine.</summary>
    public Fault? WarningFor(TemplateFolder.Entry entry)
    {
        if (WindowsNames.FaultOf(entry.Name) is { } reason)
        {
            var hint = entry.Name.Contains('|') ? "write a filter as a call, as in {{ snake_case name }}" : "rename it";
            return Warning(entry, reason, hint);
        }

        var key = (Path.GetDirectoryName(entry.Path), entry.Name.ToUpperInvariant());
        if (seen.TryAdd(key, entry.Name))
            return null;
        return Warning(entry, $"it differs from '{seen[key]}' only in letter case", "rename one of them");
    }

    private static Fault Warning(TemplateFolder.Entry entry, string reason, string hint)
    {
        var place = new SourceRange(new Source(entry.Path, entry.Name), 0, entry.Name.Length);
        return new(Codes.WindowsName, $"Windows cannot store this name, because {reason}", place, hint);
    }
}

using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;

namespace Sprk.Loading;

/// <summary>Reads the Sprkfile of a module.</summary>
/// <param name="host">What the tool that has the module was loaded with.</param>
/// <param name="home">The folder of that tool's own Sprkfile.</param>
internal sealed class ModuleReader(HostServices host, string home)
{
    /// <summary>Never throws: what is wrong is in <see cref="Tool.Faults"/>.</summary>
    public Tool Read(Module module)
    {
        Tool tool;
        try
        {
            tool = Build(module);
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            tool = new(module.Name) { Faults = { SprkException.From(failure, module.Place).Fault } };
        }

        tool.Module = module;
        return tool;
    }

    private Tool Build(Module module)
    {
        var location = module.Origin!.Location;
        var folder = location.Locate(module.WrittenFolder, module.Place);
        var path = SprkfileIn(folder, module.WrittenFolder);

        // With a loader of its own, a module shares no option with another tool that extends the same file.
        var loader = host.WithNewLoader().Loader;
        var tool = loader.Build(loader.Read(path, location with { Folder = folder, IsProject = true }).Sections[0]);
        if (tool.Processes.Exists(process => process.Origin is null))
            throw new SprkException(Codes.Syntax, $"the module '{module.Name}' cannot draw on a tool written in C#");
        tool.Processes.ForEach(process => process.Module = module);
        return tool;
    }

    // Since each module lies below the one that names it, a chain of modules always ends.
    private string SprkfileIn(string folder, string written)
    {
        if (!Directory.Exists(folder))
            throw new SprkException(Codes.MissingFile, $"there is no folder '{written}' for this module");
        var path = host.Resolver.SprkfileIn(folder);
        var real = FileSystem.Real(folder);
        var realHome = FileSystem.Real(home);
        const string Hint = "a module lies in a folder below the Sprkfile that names it";
        if (path is not null && Paths.Holds(real, realHome))
            throw new SprkException(Codes.Cycle, $"'{written}' holds this file, so the module would contain itself", hint: Hint);
        if (!Paths.Holds(realHome, real))
            throw new SprkException(Codes.OutsideRoot, $"'{written}' leads outside {home}", hint: Hint);
        return path ?? throw new SprkException(Codes.MissingFile, $"there is no Sprkfile in '{written}' for this module");
    }
}

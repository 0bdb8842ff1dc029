using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.Finding;

/// <summary>The name that the program was started by, so that a link or a copy is a command of its own.</summary>
internal static class ProgramName
{
    public static string Read()
    {
        if (Path.GetFileName(OwnProcess.StartedFile()) == "sprk")
            return "sprk";

        var started = OwnProcess.FirstWord();
        if (started is null || Path.GetFileName(started) == "dotnet")
            started = OwnProgram.Words[^1];
        var name = Path.GetExtension(started) is ".exe" or ".dll"
            ? Path.GetFileNameWithoutExtension(started)
            : Path.GetFileName(started);
        return name is "" or "." or ".." or "Sprk.Cli" ? "sprk" : name;
    }
}

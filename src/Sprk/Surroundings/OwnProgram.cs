namespace Sprk.Surroundings;

/// <summary>The program that is running.</summary>
internal static class OwnProgram
{
    /// <summary>The program and words that start it again.</summary>
    public static string[] Words =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath!];

    public static string Name => Path.GetFileNameWithoutExtension(Words[^1]);
}

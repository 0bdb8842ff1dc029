namespace Sprk.Tests.Support;

/// <summary>Other programs that tests need.</summary>
internal static class Programs
{
    public static string Find(string name) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, name))
            .FirstOrDefault(File.Exists);

    /// <summary>Skips the test unless all of them are on the PATH.</summary>
    public static void Need(params string[] names)
    {
        foreach (var name in names)
            Assert.SkipWhen(Find(name) is null, $"{name} is not installed");
    }
}

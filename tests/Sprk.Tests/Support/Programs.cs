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
        {
            if (name == "the native binary")
                Assert.SkipWhen(Environment.GetEnvironmentVariable("SPRK_BINARY") is null, "SPRK_BINARY names no native binary");
            else
                Assert.SkipWhen(Find(name) is null, $"{name} is not installed");
        }
    }
}

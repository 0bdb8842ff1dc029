namespace Sprk.Tests.Library;

/// <summary>The example projects, which are built with the tests.</summary>
internal static class Examples
{
    /// <summary>A sandbox that has one of them on its PATH.</summary>
    public static Sandbox With(string name)
    {
        var sandbox = new Sandbox();
        File.CreateSymbolicLink(sandbox.PathOf($"../bin/{name}"), Repository.PathOf($"artifacts/bin/{name}/{new DirectoryInfo(AppContext.BaseDirectory).Name}/{name}"));
        return sandbox;
    }
}

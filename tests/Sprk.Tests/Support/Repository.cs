namespace Sprk.Tests.Support;

/// <summary>The checkout that the tests run from, and the binary that they try.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The one that SPRK_BINARY names, as CI does for the native build; or else the one built with the tests.</summary>
    public static string Binary { get; } =
        Environment.GetEnvironmentVariable("SPRK_BINARY") is { Length: > 0 } given
            ? Path.GetFullPath(given)
            : Path.Join(AppContext.BaseDirectory, "Sprk.Cli");

    public static string PathOf(string relative) => Path.Join(Root, relative);

    private static string FindRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "Sprk.slnx")))
            folder = Path.GetDirectoryName(folder)
                ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder;
    }
}

using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Serving;
using Sprk.Text;

namespace Sprk;

/// <summary>The sample tools. Each call makes a new one, which a program may change or extend.</summary>
public static class Samples
{
    /// <summary>Starts projects.</summary>
    public static Tool Creator() => Make("creator");

    /// <summary>Opens documentation and runs its own tests.</summary>
    public static Tool Adapter() => Make("adapter");

    /// <summary>Has the options of both others.</summary>
    public static Tool Combined() => Make("combined");

    internal static string[] Names => ["creator", "adapter", "combined"];

    internal static Source Source => new("samples", Text());

    internal static string Text(string name = "samples")
    {
        using var stream = typeof(Samples).Assembly.GetManifestResourceStream(name + ".sprk")!;
        return LineEndings.ToLineFeeds(Encoding.UTF8.GetString(FileSystem.Bytes(stream, Limits.SprkfileBytes)!));
    }

    private static Tool Make(string name)
    {
        var host = Server.NewHost();
        foreach (var word in (string[])["init", "backup", "update", "switch"])
            host.AddBuiltIn(
                new($"--{word} [WORD]", "needs a toolbox")
                {
                    Hidden = true,
                    Call = task => task.Fail($"--{word} works only when the tool is in a Toolbox"),
                },
                ""
            );
        return host.Load(Source, new(Path.GetFullPath(".")) { Layer = Layers.Samples }, name);
    }
}

using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Loading;
using Sprk.Serving;
using Sprk.Syntax;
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

    internal static string Text(string name = "samples")
    {
        using var stream = typeof(Samples).Assembly.GetManifestResourceStream(name + ".sprk")!;
        return LineEndings.ToLineFeeds(Encoding.UTF8.GetString(FileSystem.Bytes(stream, Limits.SprkfileBytes)!));
    }

    internal static Document Read(Host host, string folder) =>
        new Loader(host).Read(new Source("samples", Text()), new(folder) { Layer = Layers.Samples });

    private static Tool Make(string name)
    {
        var host = new Host();
        Server.AddTo(host);
        foreach (var word in (string[])["backup", "update", "switch"])
            host.AddBuiltIn(
                new($"--{word} [WORD]", "needs a toolbox")
                {
                    Hidden = true,
                    Call = task => task.Fail($"--{word} works only when the tool is in a Toolbox"),
                },
                ""
            );
        return ToolBuilder.Build(Read(host, Path.GetFullPath(".")).Sections.Find(section => section.Name == name)!, host);
    }
}

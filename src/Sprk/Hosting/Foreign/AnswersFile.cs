using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>What cruft or copier has noted in a project about how it was made.</summary>
/// <param name="Program">The program that fills the template.</param>
/// <param name="Template">The template's folder or git URL.</param>
/// <param name="Commit">The version that the project has, if that is known.</param>
/// <param name="Answers">The answers.</param>
internal sealed record AnswersFile(string Program, string Template, string? Commit, Map Answers)
{
    public const string OfCruft = ".cruft.json";
    public const string OfCopier = ".copier-answers.yml";

    private const string SourceKey = "_src_path";

    /// <summary>The branch or tag that updates come from.</summary>
    public string? Branch { get; private init; }

    /// <summary>The template's folder inside its repository.</summary>
    public string? Subfolder { get; private init; }

    /// <summary>The template's address as copier's file has it, with any quotes.</summary>
    public string? SpelledSource { get; private init; }

    /// <summary>The one in a folder, or null if it has none.</summary>
    public static AnswersFile? In(string folder)
    {
        var cruft = Path.Join(folder, OfCruft);
        var copier = Path.Join(folder, OfCopier);
        if (File.Exists(cruft) && File.Exists(copier))
            throw new SprkException(
                Codes.Usage,
                $"this folder has both {OfCruft} and {OfCopier}",
                hint: "move one aside while you adopt the other"
            );
        if (File.Exists(cruft))
            return ReadCruft(cruft);
        return File.Exists(copier) ? ReadCopier(copier) : null;
    }

    /// <summary>Spells the template's address in a generated answers file as the project does, so that it merges.</summary>
    public static void RespellSource(string path, string spelled)
    {
        if (FileSystem.StatOf(path).Kind != Kind.File)
            return;
        var lines = File.ReadAllText(path).Split('\n');
        File.WriteAllText(path, string.Join('\n', lines.Select(line => IsSourceLine(line) ? $"{SourceKey}: {spelled}" : line)));
    }

    /// <summary>The template at a branch, tag or commit, as <c>--using</c> takes it.</summary>
    public string SourceAt(string? reference)
    {
        if (Subfolder is not null)
            return $"{Template}#{reference ?? "HEAD"}:{Subfolder}";
        return reference is null ? Template : $"{Template}#{reference}";
    }

    private static bool IsSourceLine(string line) => line.StartsWith(SourceKey + ": ", StringComparison.Ordinal);

    private static AnswersFile ReadCruft(string path)
    {
        var file = PlainData.OfJsonFile(path);
        var context = (file.GetValueOrDefault("context") as Map)?.GetValueOrDefault("cookiecutter") as Map;
        var template = Text(file, "template") ?? throw Lacks(path, "template");
        var commit = Text(file, "commit") ?? throw Lacks(path, "commit");
        return new("cookiecutter", Expand(template, path), commit, Public(context ?? throw Lacks(path, "context.cookiecutter")))
        {
            Branch = Text(file, "checkout"),
            Subfolder = Text(file, "directory"),
        };
    }

    private static AnswersFile ReadCopier(string path)
    {
        var file = PlainData.OfYamlFile(path);
        var template = Text(file, SourceKey) ?? throw Lacks(path, SourceKey);
        var line = LineEndings.Split(FileSystem.Text(path)).FirstOrDefault(IsSourceLine);
        return new("copier", Expand(template, path), Text(file, "_commit"), Public(file))
        {
            SpelledSource = line is null || UrlSecrets.AreIn(line) ? null : line[(SourceKey.Length + 2)..],
        };
    }

    private static string? Text(Map file, string key) =>
        file.GetValueOrDefault(key) is null or "" ? null : PlainData.TextOf(file[key]);

    private static Map Public(Map answers) => new(answers.Where(pair => !pair.Key.StartsWith('_')));

    // Git would take these short forms for the names of ssh hosts.
    private static string Expand(string template, string path) =>
        template switch
        {
            ['g', 'h', ':', .. var rest] => "https://github.com/" + rest.TrimStart('/'),
            ['g', 'l', ':', .. var rest] => "https://gitlab.com/" + rest.TrimStart('/'),
            ['b', 'b', ':', .. var rest] => "https://bitbucket.org/" + rest.TrimStart('/'),
            ['g', 'i', 't', '+', .. var rest] => rest,
            _ when template.Contains(':') => template,
            _ => Paths.Full(Paths.Parent(path), template),
        };

    private static SprkException Lacks(string path, string key) =>
        new(Codes.Damaged, $"'{path}' is damaged: it has no '{key}'", hint: "restore it from version control");
}

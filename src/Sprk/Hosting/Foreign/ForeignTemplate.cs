using Sprk.Files;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>A template that another program fills. sprk reads only its questions and what it can run.</summary>
/// <param name="file">Its <c>cookiecutter.json</c> or <c>copier.yml</c>.</param>
internal abstract class ForeignTemplate(string file)
{
    protected const string CookiecutterFile = "cookiecutter.json";

    /// <summary>The program's name, which is also that of its package.</summary>
    public abstract string Program { get; }

    /// <summary>Whether the program makes the project's folder, as opposed to filling the current one.</summary>
    public abstract bool MakesFolder { get; }

    public string Folder { get; } = Paths.Parent(file);

    public List<TemplateVariable> Variables { get; } = [];

    /// <summary>Its hooks, tasks and extensions, for a user to judge.</summary>
    public List<string> Code { get; } = [];

    public static bool IsFileName(ReadOnlySpan<char> name) => name is CookiecutterFile or "copier.yml" or "copier.yaml";

    /// <summary>The file that makes a folder a template, or null.</summary>
    public static string? FileIn(string folder) =>
        ((string[])["copier.yml", "copier.yaml", CookiecutterFile])
            .Select(name => Path.Join(folder, name))
            .FirstOrDefault(File.Exists);

    public static ForeignTemplate Read(string file) =>
        Path.GetFileName(file) == CookiecutterFile ? new CookiecutterTemplate(file) : new CopierTemplate(file);

    /// <summary>The variable of a name. A hook can add one that the template's file does not have.</summary>
    public TemplateVariable VariableOf(string name) => Variables.Find(variable => variable.Name == name) ?? new(name);

    /// <summary>Runs the program in its scratch folder, and returns the answers that it used.</summary>
    /// <param name="program">Starts it.</param>
    /// <param name="given">The answers that are known, by the names of their variables.</param>
    public abstract Map Generate(TemplateProgram program, OrderedDictionary<string, string> given);
}

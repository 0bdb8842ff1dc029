using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The lists of a run's templates, and the compose stage.</summary>
internal sealed class Composer(Run run)
{
    private readonly Dictionary<Template, FilledTemplate> forms = [];

    public static Template TemplateOf(Tool tool, string name, SourceRange place) =>
        tool.Templates.GetValueOrDefault(name)
        ?? throw new SprkException(
            Codes.UnknownTemplate,
            $"there is no template '{name}'",
            place,
            Suggestion.For(name, tool.Templates.Keys)
        );

    public static string RequireList(Template template, string list, SourceRange place)
    {
        if (template.ListNames.Contains(list))
            return list;
        throw new SprkException(
            Codes.UnknownTemplate,
            $"the template '{template.Name}' has no list '{list}'",
            place,
            $"it has {string.Join(", ", template.ListNames)}"
        );
    }

    public FilledTemplate FormOf(string name, SourceRange place)
    {
        var template = TemplateOf(run.Tool, name, place);
        if (!forms.TryGetValue(template, out var form))
        {
            form = new(template);
            forms[template] = form;
        }

        if (form.IsComposed || run.WaitStage.IsPastBuild)
            throw new SprkException(Codes.Failed, $"the template '{name}' has been composed already", place);
        return form;
    }

    /// <summary>Runs each template that is due. One may add to the lists of another, which then becomes due.</summary>
    public void Compose()
    {
        foreach (var template in run.Tool.Templates.Values)
            forms.TryAdd(template, new(template));
        while (run.Tool.Templates.Values.FirstOrDefault(template => forms[template].IsDue) is { } due)
        {
            var form = forms[due];
            form.IsComposed = true;
            run.Builder.QueueComposed(form.Template.Last, () => PerformCalls(form));
        }
    }

    private void PerformCalls(FilledTemplate form)
    {
        foreach (var process in form.Calls)
        {
            var frame = Frame.For(run, new(process));
            foreach (var (name, words) in form.Lists)
                frame = frame.With(name, Values.List(words.Distinct()));
            frame.Perform();
        }
    }

    /// <summary>A template as this run has filled it in.</summary>
    public sealed class FilledTemplate(Template template)
    {
        public Template Template { get; } = template;

        public Dictionary<string, List<string>> Lists { get; } =
            template.ListNames.ToDictionary(
                list => list,
                list => template.Lists.TryGetValue(list, out var start) ? [.. start] : new List<string>()
            );

        public List<string> Core { get; } = [.. template.Core.Count > 0 ? template.Core : template.ListNames];

        public List<Process> Calls { get; } = [.. template.Calls];

        public bool IsComposed { get; set; }

        public bool IsDue => !IsComposed && Core.Exists(list => Lists[list].Count > 0);

        public void Add(string list, IEnumerable<string> words, SourceRange place) =>
            Lists[RequireList(Template, list, place)].AddRange(words);
    }
}

using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Refresh;
using Sprk.Running;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>Runs a cookiecutter or copier template in a scratch folder, and plans what it makes.</summary>
internal sealed class TemplateRun(ForeignTemplate template, Frame frame)
{
    // What a record keeps an adopted project's own spelling of its template's address under.
    private const string SourceInRecord = "copier_source";

    private readonly Run run = frame.Run;
    private readonly Replay? replay = frame.Run.Inputs as Replay;

    public void Perform()
    {
        var adopted = replay is null && run.Options.Adopts ? AnswersFile.In(frame.Root) : null;
        if (adopted?.Program != template.Program)
            adopted = null;
        var answers = new TemplateAnswers(template, run, adopted?.Answers ?? []);
        var recordedSource = replay?.Past.Reads.GetValueOrDefault(SourceInRecord)?.FirstOrDefault();
        var spelledSource = replay is null ? adopted?.SpelledSource : recordedSource;
        if (spelledSource is not null)
            run.Inputs.Recorded.Read(SourceInRecord, spelledSource, isSecret: false);

        Map? used = null;
        var name = template.MakesFolder ? "output" : GeneratorBlock.NameFor(new(frame.Root, "."), frame);
        var output = GeneratorBlock.Run(frame, name, inner =>
        {
            used = Generate(inner, answers);
            if (template is CopierTemplate copier && spelledSource is not null)
                AnswersFile.RespellSource(Path.Join(inner.Root, copier.AnswersPath), spelledSource);
        });
        answers.Record(used);
        if (template.MakesFolder)
            output = EnterProject(output, isHere: adopted is not null);
        GeneratorBlock.QueueCopy(frame, output, new(frame.Root, "."), [], Overwrite.Ask);
    }

    private static int CountShared(string generated, string folder) =>
        FileSystem.Names(generated).Count(name => Path.Exists(Path.Join(folder, name)));

    private Map Generate(Frame inner, TemplateAnswers answers)
    {
        var live = replay?.Live ?? run;
        var program = new TemplateProgram(template, inner, live);
        program.RequireConsent();
        if (program.IsRefresh && program.MayAsk)
            answers.TellOfUnused(live.Reporter);
        var used = template.Generate(program, answers.Given);
        if (program.IsRefresh && !program.MayAsk)
            answers.AccountFor(used, live.Reporter);
        return used;
    }

    /// <summary>Makes the folder that cookiecutter made the root, and returns where its files are now.</summary>
    private string EnterProject(string output, bool isHere)
    {
        var names = FileSystem.Names(output);
        if (names is not [var name] || FileSystem.StatOf(Path.Join(output, name)).Kind != Kind.Folder)
            throw new SprkException(
                Codes.Failed,
                $"{template.Program} was to make one folder, and made {(names.Count == 0 ? "nothing" : string.Join(", ", names))}"
            );
        var generated = Path.Join(output, name);
        var project = Path.Join(frame.Root, name);

        // A project is adopted from inside or from above. Its name does not tell which, since a package in it may have that too.
        var isAdoptedFromInside =
            run.Options.Adopts && (isHere || CountShared(generated, frame.Root) > CountShared(generated, project));
        if (replay is null && !isAdoptedFromInside)
            frame.Enter(project);
        return generated;
    }
}

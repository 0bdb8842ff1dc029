using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

/// <summary>A step that puts content, from its block or <c>--from</c>, in the file that its first word names.</summary>
internal abstract class ContentStep(string usage, string summary) : Directive(usage, summary)
{
    protected static readonly ValueSwitch From = new("--from", "FILE");

    protected override Traits Traits => Traits.ChangesFiles;

    public override Block Block => Block.Content;

    public override StepSource? SourceOf(Step step)
    {
        if (step[From] is not { } path)
            return null;
        List<string> rawGlobs = step.IsRaw ? ["*"] : [];
        return new(path, rawGlobs, []);
    }

    public override void Validate(Step step)
    {
        if (step[From] is { } from && step.Content!.Place.Length > 0)
            throw new SprkException(Codes.Syntax, $"@{Name} takes --from or a block, not both", from.Place);
    }

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        checker.Source(step);
    }

    /// <summary>Works out the source path now, and gives a function that fills the content at the build, with LF endings.</summary>
    protected static Func<string> DeferredText(Step step, Frame frame)
    {
        var buildScope = frame.BuildScope;
        var from = FromPath(step, frame);
        if (from is null)
            return () => step.Content!.Fill(buildScope);
        return () => LineEndings.ToLineFeeds(TextForm.Decode(FillFile(step, from, buildScope).ToBytes(), out _));
    }

    protected static string? FromPath(Step step, Frame frame) =>
        step[From] is { } word ? frame.CurrentScope.SourcePath(word) : null;

    protected static Content FillFile(Step step, string from, Scope scope)
    {
        if (FileSystem.StatOf(FileSystem.Real(from)) is not { Kind: Kind.File } stat)
            throw new SprkException(Codes.MissingFile, $"there is no file '{from}'", step[From]!.Place);
        return TemplateFile.Read(from, stat.Size, step.IsRaw ? null : step.Delimiters).Fill(scope);
    }
}

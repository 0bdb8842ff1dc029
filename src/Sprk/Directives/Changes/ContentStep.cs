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

    public override StepSource? SourceOf(Step step) => step[From] is { } path ? new(path, step.IsRaw ? ["*"] : [], []) : null;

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

    /// <summary>Gives the filled content when it is needed, with LF endings.</summary>
    protected static Func<string> TextOf(Step step, Frame frame)
    {
        var (scope, from) = (frame.BuildScope, FromOf(step, frame));
        return from is null
            ? () => step.Content!.Fill(scope)
            : () => LineEndings.ToLineFeeds(TextForm.Decode(Filled(step, from, scope).ToBytes(), out _));
    }

    protected static string? FromOf(Step step, Frame frame) => step[From] is { } word ? frame.CurrentScope.SourcePath(word) : null;

    protected static Content Filled(Step step, string from, Scope scope) =>
        FileSystem.At(FileSystem.Real(from)) is { Kind: Kind.File } stat
            ? TemplateFile.Read(from, stat.Size, step.IsRaw ? null : step.Delimiters).Fill(scope)
            : throw new SprkException(Codes.MissingFile, $"there is no file '{from}'", step[From]!.Place);
}

using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

/// <summary>A step that puts content, from its block or <c>--from</c>, in the file that its first word names.</summary>
internal abstract class ContentStep(string usage, string summary, string switches)
    : Directive(usage, summary, switches + " --from=FILE --raw")
{
    public override bool ChangesFiles => true;

    public override Block Block => Block.Content;

    public override void Validate(Step step)
    {
        if (step["--from"] is { } from && step.Content!.Place.Length > 0)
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

    protected static string? FromOf(Step step, Frame frame) => step["--from"] is { } word ? frame.CurrentScope.SourcePath(word) : null;

    protected static Content Filled(Step step, string from, Scope scope) =>
        FileSystem.At(FileSystem.Real(from)) is { Kind: Kind.File } stat
            ? TemplateFile.Read(from, stat.Size, step.IsRaw ? null : step.Delimiters).Fill(scope)
            : throw new SprkException(Codes.MissingFile, $"there is no file '{from}'", step["--from"]!.Place);
}

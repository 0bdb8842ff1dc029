using Sprk.Checking;
using Sprk.Files;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary><c>@sources</c> and <c>@outputs</c>, which are written alike.</summary>
internal sealed class FilesDirective(bool isOutputs)
    : Directive(
        isOutputs ? "@outputs GLOB..." : "@sources GLOB...",
        isOutputs
            ? "Names the files that the option makes. Its steps run again if one of them is changed or missing."
            : "Names the files that the option reads. Its steps are skipped while nothing has changed since its last success."
    )
{
    public override Where Where => Where.Option;

    protected override Traits Traits => Traits.YieldsToHost;

    public override void Declare(Step step, Option option) =>
        (isOutputs ? option.WrittenOutputs : option.WrittenSources).AddRange(step.Words);

    public override void Check(Step step, Checker checker)
    {
        foreach (var word in step.Words)
        {
            if (word.Literal is { } glob)
                GlobPattern.Parse(glob, word.Place);
        }
    }
}

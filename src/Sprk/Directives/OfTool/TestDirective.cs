using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class TestDirective() : Directive("@test [TITLE]", "Holds a transcript that --test runs.")
{
    public override Where Where => Where.Tool;

    public override Block Block => Block.Verbatim;

    public override void Declare(Step step, ToolBuilder builder)
    {
        if (builder.IsOwn)
            builder.Tool.Transcripts.Add(Transcript.Read(step));
    }
}

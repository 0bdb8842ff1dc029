using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ExampleDirective() : Directive("@example", "Holds a transcript that --test runs and the page prints.")
{
    protected override Traits Traits => Traits.AddsToPage;

    public override Where Where => Where.Tool;

    public override Block Block => Block.Verbatim;

    public override void Declare(Step step, ToolBuilder builder)
    {
        if (builder.IsOwn)
            builder.Tool.Transcripts.Add(Transcript.Read(step));

        // The page has the lines as the file does, with their indentation.
        var place = step.Content!.Place;
        var start = place.Source!.LineOf(place.Offset).Start;
        var lines = new SourceRange(place.Source, start, place.Offset + place.Length - start);
        var text = string.Concat(lines.Text.Split('\n').Select(line => Cells.ExpandTabs(line) + "\n"));
        builder.Add(new(text) { Text = HoleText.Of(text, lines), Origin = step.Origin, Place = lines });
    }
}

using Sprk.Arguments;
using Sprk.Help;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>Fills the holes of a page. They see the tool's starting lines, and no other step runs.</summary>
internal sealed class PageFiller(RunHooks hooks, Reporter reporter)
{
    /// <param name="tool">The tool whose page it is.</param>
    /// <param name="version">The text of a version line.</param>
    public List<PageLine> Lines(Tool tool, string version)
    {
        // Most pages have no hole, and so need no run.
        Run? run = null;
        Scope NamesFor(Resource entry)
        {
            if (run is null)
            {
                run = new(tool, RunRequest.Empty(), hooks, reporter);
                Stages.Begin(run);
            }

            return Frame.Outside(run, entry.Origin).BuildScope;
        }

        return PageLine.Of(tool, NamesFor, version);
    }

    /// <summary>The page as standard output gets it.</summary>
    public string Text(Tool tool, string version)
    {
        var output = hooks.Environment.Output;
        return new PageView(output.Width, output.HasColour).Show(Lines(tool, version));
    }
}

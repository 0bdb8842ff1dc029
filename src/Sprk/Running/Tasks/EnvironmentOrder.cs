using Sprk.Platform;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>
/// The order in which an option's steps run. A step sees the nearest <c>@env</c> above it. With none above, it sees the
/// option's first one that has no hole, so such lines also run ahead of the rest.
/// </summary>
/// <param name="First">The first fixed line for each variable, and the first fixed <c>@dotenv</c>.</param>
/// <param name="Fallbacks">Further fixed <c>@dotenv</c> lines, which supply what the first lacks.</param>
/// <param name="Rest">The steps, in their order.</param>
internal sealed record EnvironmentOrder(List<Step> First, List<Step> Fallbacks, List<Step> Rest)
{
    public static EnvironmentOrder Of(Process process)
    {
        if (process is not Option)
            return new([], [], process.Steps);

        // Lines at the very top need no moving. They include those of another tool, which @use brings along.
        var leading = process.Steps.TakeWhile(IsFixed).ToList();
        var order = new EnvironmentOrder(leading, [], []);
        var own = leading.FindAll(step => step.Place.Offset > process.Place.Offset && step.Origin == process.Origin);
        var seen = own.Select(VariableOf).ToHashSet(Conventions.Current.VariableComparer);
        foreach (var step in process.Steps.Skip(leading.Count))
        {
            var isFirst = IsFixed(step) && seen.Add(VariableOf(step));
            var isFile = IsFixed(step) && VariableOf(step) is null;
            if (isFirst)
                order.First.Add(step);
            else if (isFile)
                order.Fallbacks.Add(step);

            // A file that is read twice would expand "A=${A}:more" twice.
            if (!(isFirst && isFile))
                order.Rest.Add(step);
        }

        return order;
    }

    private static bool IsFixed(Step step) =>
        step.Directive.Has(Traits.SetsEnvironment) && step.Texts.TrueForAll(text => text.Literal is not null);

    // Null means a @dotenv line, whose file may set any variable.
    private static string? VariableOf(Step step) => step.Rest is null ? null : step.Words[0].Plain;
}

using CsCheck;

namespace Sprk.Tests.Safety;

/// <summary>Checks a property on the same values every time. SPRK_FUZZ_RUNS asks for more of them.</summary>
internal static class Seeded
{
    public static int? AskedRuns =>
        int.TryParse(Environment.GetEnvironmentVariable("SPRK_FUZZ_RUNS"), out var asked) ? asked : null;

    public static void Check<T>(Gen<T> values, int runs, Action<T> property)
    {
        runs = AskedRuns ?? runs;
        var random = new PCG(1, 20_240_305);
        for (var run = 0; run < runs; run++)
        {
            var value = values.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Run {run} fails for {CsCheck.Check.Print(value)}", failure);
            }
        }
    }
}

using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Loads a <c>.env</c> file. Any value in it may be a password, so no fault or warning shows one.</summary>
internal static class DotEnvFile
{
    /// <summary>The earlier variables, with those of the file over them.</summary>
    public static Dictionary<string, string> Load(
        string path,
        Func<string, string?> environment,
        IReadOnlyDictionary<string, string> earlier,
        Func<string, string?> fallback,
        Action<Fault> warn
    )
    {
        DotEnv? reader = null;
        try
        {
            var source = SourceFile.Decode(path, out var warning);
            if (warning is not null)
                warn(Masked(warning, default));
            reader = new(source, environment, earlier, fallback);
            return reader.Read();
        }
        catch (SprkException failure) when (failure.Fault.Place.Source is not null)
        {
            throw new SprkException(Masked(failure.Fault, reader?.Assignment ?? default));
        }
    }

    /// <summary>Moves a fault to the same line and column of a text that shows the name, and then only asterisks.</summary>
    private static Fault Masked(Fault fault, SourceRange assignment)
    {
        const string Rest = "***";
        var place = fault.Place;
        var name = assignment.Line == place.Line ? assignment.Text : "";
        var before = new string('\n', place.Line - 1) + name.PadRight(place.Column - 1, '*');
        return fault with { Place = new(new(place.Source!.Path, before + Rest), before.Length, 1) };
    }
}

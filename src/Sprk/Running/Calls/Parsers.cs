using System.Diagnostics.CodeAnalysis;

namespace Sprk.Running;

/// <summary>Reaches the <see cref="IParsable{TSelf}"/> of a type that no constraint says has one.</summary>
internal static class Parsers
{
    private interface IParser
    {
        object? Parse(string text);
    }

    /// <summary>Has Native AOT compile the parser of a type, which it does for this very expression and no other.</summary>
    public static void Keep<T>()
    {
        if (IsParsable(typeof(T)))
            _ = Activator.CreateInstance(typeof(Parser<>).MakeGenericType(typeof(T)));
    }

    /// <summary>What turns a word into a value, or into null. It is null itself for a type that has no parser in this build.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Keep compiles it, and the caller reports one that is missing.")]
    public static Func<string, object?>? Of(Type type)
    {
        if (!IsParsable(type))
            return null;
        try
        {
            return ((IParser)Activator.CreateInstance(typeof(Parser<>).MakeGenericType(type))!).Parse;
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A parser that is kept keeps this interface too.")]
    private static bool IsParsable(Type type) =>
        Array.Exists(
            type.GetInterfaces(),
            one => one.IsGenericType && one.GetGenericTypeDefinition() == typeof(IParsable<>) && one.GenericTypeArguments[0] == type
        );

    private sealed class Parser<T> : IParser
        where T : IParsable<T>
    {
        public object? Parse(string text) => T.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : null;
    }
}

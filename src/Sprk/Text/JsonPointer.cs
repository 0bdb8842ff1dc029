using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>The path to a value, as RFC 6901 spells it.</summary>
internal static class JsonPointer
{
    public static string[] Read(string pointer)
    {
        if (!pointer.StartsWith('/') || pointer.AsSpan().Count('/') > Limits.Nesting)
        {
            throw new SprkException(
                Codes.BadJson,
                $"'{pointer}' is not a JSON Pointer",
                hint: "one starts with '/', as /scripts/test does"
            );
        }

        return Array.ConvertAll(pointer[1..].Split('/'), part => part.Replace("~1", "/").Replace("~0", "~"));
    }

    public static string Escape(string name) => name.Replace("~", "~0").Replace("/", "~1");
}

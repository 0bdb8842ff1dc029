using Sprk.Files;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>A question that a hole's function asks of the disk.</summary>
/// <param name="Function">The function's name.</param>
/// <param name="Path">The full path of the file that it reads, or of the root that it starts from.</param>
/// <param name="Wanted">The text, pattern or program that it looks for.</param>
internal sealed record Lookup(string Function, string Path, string Wanted)
{
    /// <summary>What a record keeps the result under. It stays the same when the project is moved.</summary>
    public string KeyFrom(string start) => ShellWords.Join([Function, Paths.Relative(start, Path), Wanted]);
}

using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>The parts of <c>URL</c>, <c>URL#REF</c>, <c>URL#REF:DIR</c> or <c>URL#:DIR</c>.</summary>
/// <param name="Url">What git clones.</param>
/// <param name="Reference">The branch, tag, commit or full ref name; empty for the default branch.</param>
/// <param name="Folder">The folder inside the repository, with single slashes between its parts; empty for the top.</param>
internal sealed record GitSource(string Url, string Reference, string Folder)
{
    public static GitSource Parse(string source)
    {
        var mark = source.LastIndexOf('#');
        if (mark < 0)
            return new(source, "", "");

        // Git allows no colon in the name of a ref.
        var rest = source[(mark + 1)..].Split(':', 2);
        var folder = rest.Length == 2 ? rest[1] : "";
        var parts = folder.Split('/', '\\').Where(part => part is not ("" or "."));
        return new(source[..mark], rest[0], string.Join('/', parts));
    }

    public void Validate()
    {
        if (Url.Length == 0 || Url.StartsWith('-') || Reference.StartsWith('-'))
            throw new SprkException(
                Codes.Usage,
                $"'{UrlSecrets.Remove(Url)}{(Reference.Length > 0 ? "#" : "")}{Reference}' is not a git URL with an optional #REF"
            );
        if (Folder.Split('/').Contains(".."))
            throw new SprkException(Codes.Usage, $"'{Folder}' is not a folder inside the repository", hint: "leave out the '..'");
    }

    /// <summary>Whether a submodule holds the folder, or lies in it.</summary>
    public bool Needs(string submodule) =>
        Folder.Length == 0
        || $"{submodule}/".StartsWith($"{Folder}/", StringComparison.Ordinal)
        || Folder.StartsWith($"{submodule}/", StringComparison.Ordinal);
}

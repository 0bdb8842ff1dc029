using Sprk.Text;

namespace Sprk.Sharing;

/// <summary>A row of the list of installed tools.</summary>
/// <param name="Name">The tool's name.</param>
/// <param name="File">Its Sprkfile, as <c>FOLDER/NAME</c> under the folder of installed tools.</param>
/// <param name="Source">The folder or the git URL that it came from.</param>
/// <param name="Commit">The commit, which is empty for a folder.</param>
internal sealed record InstalledTool(string Name, string File, string Source, string Commit)
{
    public static InstalledTool Of(string[] row) => new(row[0], row[1], row[2], row[3]);

    public string[] ToRow() => [Name, File, Source, Commit];

    /// <summary>Whether a source differs from its own at most in the REF. Two folders of one repository are two sources.</summary>
    public bool IsFrom(string source, bool isFolder) =>
        OriginOf(Source, isFolder: Commit.Length == 0) == OriginOf(source, isFolder);

    // In the path of a folder, such as C#/tools, a "#" starts no REF.
    private static (string Location, string Folder) OriginOf(string source, bool isFolder)
    {
        if (isFolder)
            return (source, "");
        var git = GitSource.Parse(source);
        return (UrlSecrets.Remove(git.Url), git.Folder);
    }
}

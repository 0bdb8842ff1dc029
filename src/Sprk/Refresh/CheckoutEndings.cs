using Sprk.Files;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>
/// Tells a tool's change of line endings from the work of git's <c>core.autocrlf</c>. That converts every text file, so it shows
/// in the Sprkfile of a tool, and in the record of a project, which sprk writes with LF.
/// </summary>
internal sealed class CheckoutEndings(string root, string? sprkfile)
{
    private readonly bool isProjectConverted = HasCrLf(Path.Join(root, RecordFile.Record));
    private readonly bool isToolConverted = sprkfile is not null && HasCrLf(sprkfile);

    /// <summary>The form to record for a file that was generated before.</summary>
    public SavedForm? FormOf(BaseFile was, BaseFile file)
    {
        // An older record learns a file's form only when the file changes, so that an unchanged tool changes nothing.
        if (was.Form is null || file.Form is null)
            return was.HasSameContent(file) ? was.Form : file.Form;
        var isFromCheckout = isProjectConverted || (isToolConverted && file.Form.Ending == SavedForm.CrLf);
        return isFromCheckout ? file.Form with { Ending = was.Form.Ending } : file.Form;
    }

    private static bool HasCrLf(string path) => File.Exists(path) && LineEndings.Of(FileSystem.Text(path)) == "\r\n";
}

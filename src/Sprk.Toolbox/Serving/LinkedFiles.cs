using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Primitives;
using Sprk.Files;

namespace Sprk.Serving;

/// <summary>Describes a link by the file behind it. The framework would give the length and time of the link itself.</summary>
/// <param name="files">The served folder, with no link in its path.</param>
internal sealed class LinkedFiles(PhysicalFileProvider files) : IFileProvider
{
    public IFileInfo GetFileInfo(string subpath) =>
        files.GetFileInfo(Path.GetRelativePath(files.Root, FileSystem.Real(Path.Join(files.Root, subpath))));

    public IDirectoryContents GetDirectoryContents(string subpath) => files.GetDirectoryContents(subpath);

    public IChangeToken Watch(string filter) => files.Watch(filter);
}

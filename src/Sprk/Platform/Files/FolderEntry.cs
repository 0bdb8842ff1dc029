namespace Sprk.Platform;

/// <summary>A name in a folder. Its kind is <see cref="Kind.None"/> if the listing does not say.</summary>
internal readonly record struct FolderEntry(string Name, Kind Kind);

namespace Sprk.Finding;

/// <summary>The order in which tools are found by name.</summary>
internal static class Layers
{
    /// <summary>The project's file, or one that was named.</summary>
    public const int Local = 0;
    public const int Personal = 1;
    public const int Installed = 2;
    public const int Samples = 3;
}

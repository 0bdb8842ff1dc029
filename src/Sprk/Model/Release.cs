namespace Sprk.Model;

internal static class Release
{
    /// <summary>A constant, since asking the assembly slows every start. A test keeps it equal to the packages' version.</summary>
    public const string Version = "2.0.0";
}

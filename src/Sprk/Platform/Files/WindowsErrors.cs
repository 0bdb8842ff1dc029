namespace Sprk.Platform;

/// <summary>The error numbers of Windows that file code tells apart.</summary>
internal static class WindowsErrors
{
    public const int AccessDenied = 5;
    public const int NotSameDevice = 17;
    public const int SharingViolation = 32;
}

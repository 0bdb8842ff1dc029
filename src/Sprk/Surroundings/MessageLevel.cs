namespace Sprk;

/// <summary>How much a run says on standard error.</summary>
public enum MessageLevel
{
    /// <summary>Nothing, not even errors.</summary>
    Off,

    /// <summary>Errors.</summary>
    Errors,

    /// <summary>Errors, notes and a line for each change.</summary>
    All,
}

internal static class MessageLevels
{
    public static MessageLevel? Parse(string word) =>
        word switch
        {
            "all" => MessageLevel.All,
            "err" => MessageLevel.Errors,
            "off" => MessageLevel.Off,
            _ => null,
        };
}

namespace Sprk;

/// <summary>What happens when a different file is in the way.</summary>
public enum IfExists
{
    /// <summary>The user is asked.</summary>
    Ask,

    /// <summary>That file stays.</summary>
    Keep,

    /// <summary>That file is replaced, with no question.</summary>
    Replace,
}

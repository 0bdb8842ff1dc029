namespace Sprk.Tests.Safety;

/// <summary>
/// Something that goes wrong at the file operation with a given number, counting all of them or <paramref name="only"/> one
/// kind.
/// </summary>
internal sealed class Mishap(int number, bool isCrash, string only = null)
{
    private int seen;

    /// <summary>The operation that it struck, or null if the run ended sooner.</summary>
    public string Struck { get; private set; }

    /// <summary>After a crash no later operation happens either, so nothing is tidied up.</summary>
    public void Before(string operation, string path)
    {
        var isDue = operation == (only ?? operation) && ++seen == number;
        if (isDue)
            Struck = $"{(isCrash ? "a crash" : "a failure")} at {only ?? "operation"} {number}, {operation} {path}";
        if (isDue || (isCrash && Struck is not null))
            throw isCrash ? new InvalidOperationException("stopped dead") : new IOException("Input/output error");
    }
}

using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>A command that is ready to start.</summary>
/// <param name="Launch">What to start.</param>
/// <param name="Subject">What an error calls it.</param>
/// <param name="Scratch">Holds its script's file, if it has one.</param>
internal sealed record PreparedCommand(Launch Launch, string Subject, Scratch? Scratch) : IDisposable
{
    public void Dispose()
    {
        Scratch?.Dispose();
        if (Launch.HasOwnInput)
            Launch.Input!.Dispose();
    }
}

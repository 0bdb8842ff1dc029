namespace Sprk.Running;

/// <summary>The work that comes after the build is final, such as a browser tab or a server.</summary>
internal sealed class WaitStage : IDisposable
{
    private readonly List<Action> deferred = [];

    /// <summary>Whether the build is over, so that this stage or tidy is under way.</summary>
    public bool IsPastBuild { get; set; }

    /// <summary>The work that goes on while later steps run, if any has started.</summary>
    public Background? Background { get; private set; }

    /// <summary>Calls <paramref name="queue"/> now if the stage has come, and else when it does.</summary>
    public void Defer(Action queue)
    {
        if (IsPastBuild)
            queue();
        else
            deferred.Add(queue);
    }

    public void Begin()
    {
        IsPastBuild = true;
        deferred.ForEach(queue => queue());
    }

    public void StartInBackground(Func<CancellationToken, Task> work, CancellationToken interrupted)
    {
        Background ??= new(interrupted);
        Background.Start(work);
    }

    public void Dispose() => Background?.Dispose();
}

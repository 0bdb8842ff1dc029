using System.Runtime.ExceptionServices;

namespace Sprk.Files;

/// <summary>Spreads work over all cores, without the thread pool's start-up cost.</summary>
internal static class ParallelLoop
{
    private const int Batch = 64;

    /// <summary>Does every index. If some fail, the failure of the lowest is thrown, so errors do not depend on timing.</summary>
    public static void Each(int count, Action<int> work)
    {
        var next = 0;
        var gate = new Lock();
        (int Index, Exception Exception)? first = null;
        void Work()
        {
            while (first is null && Interlocked.Add(ref next, Batch) - Batch is var i && i < count)
            {
                try
                {
                    for (var end = Math.Min(i + Batch, count); i < end; i++)
                        work(i);
                }
                catch (Exception exception)
                {
                    lock (gate)
                        first = first?.Index < i ? first : (i, exception);
                }
            }
        }

        var helpers = new Thread[Math.Clamp(Math.Min(count / Batch, Environment.ProcessorCount) - 1, 0, 15)];
        for (var i = 0; i < helpers.Length; i++)
            (helpers[i] = new(Work, 8 << 20)).Start();
        Work();
        Array.ForEach(helpers, helper => helper.Join());
        if (first is { } failed)
            ExceptionDispatchInfo.Throw(failed.Exception);
    }
}

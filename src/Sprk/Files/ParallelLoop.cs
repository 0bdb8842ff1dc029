using System.Runtime.ExceptionServices;

namespace Sprk.Files;

/// <summary>Spreads work over all cores, without the thread pool's start-up cost.</summary>
internal static class ParallelLoop
{
    private const int BatchSize = 64;
    private const int MostExtraThreads = 15;
    private const int StackSize = 8 << 20;

    /// <summary>Does every index. If some fail, the failure of the lowest is thrown, so errors do not depend on timing.</summary>
    public static void Each(int count, Action<int> work)
    {
        var next = 0;
        var gate = new Lock();
        (int Index, Exception Exception)? firstFailure = null;
        void Work()
        {
            while (firstFailure is null)
            {
                var i = Interlocked.Add(ref next, BatchSize) - BatchSize;
                if (i >= count)
                    return;
                try
                {
                    for (var end = Math.Min(i + BatchSize, count); i < end; i++)
                        work(i);
                }
                catch (Exception exception)
                {
                    lock (gate)
                    {
                        if (firstFailure is null || i <= firstFailure.Value.Index)
                            firstFailure = (i, exception);
                    }
                }
            }
        }

        // The calling thread works too, so one thread fewer is started.
        var workers = Math.Min(count / BatchSize, Environment.ProcessorCount);
        var threads = new Thread[Math.Clamp(workers - 1, 0, MostExtraThreads)];
        for (var i = 0; i < threads.Length; i++)
        {
            threads[i] = new Thread(Work, StackSize);
            threads[i].Start();
        }

        Work();
        Array.ForEach(threads, thread => thread.Join());
        if (firstFailure is { } failed)
            ExceptionDispatchInfo.Throw(failed.Exception);
    }
}

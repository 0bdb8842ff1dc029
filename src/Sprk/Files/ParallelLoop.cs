using System.Runtime.ExceptionServices;

namespace Sprk.Files;

/// <summary>Spreads work over all cores, without the thread pool's start-up cost.</summary>
internal static class ParallelLoop
{
    private const int MostExtraThreads = 15;
    private const int StackSize = 8 << 20;

    /// <summary>Does every index. If some fail, the failure of the lowest is thrown, so errors do not depend on timing.</summary>
    /// <param name="count">How many there are.</param>
    /// <param name="work">Does one.</param>
    /// <param name="batchSize">How many a thread takes at a time, which should be worth starting a thread for.</param>
    public static void Each(int count, Action<int> work, int batchSize = 64)
    {
        var next = 0;
        var gate = new Lock();
        (int Index, Exception Exception)? firstFailure = null;
        void Work()
        {
            while (firstFailure is null)
            {
                var i = Interlocked.Add(ref next, batchSize) - batchSize;
                if (i >= count)
                    return;
                try
                {
                    for (var end = Math.Min(i + batchSize, count); i < end; i++)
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
        var workers = Math.Min(count / batchSize, Environment.ProcessorCount);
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

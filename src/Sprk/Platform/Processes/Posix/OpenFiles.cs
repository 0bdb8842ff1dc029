namespace Sprk.Platform;

/// <summary>The files that another process has open, on Linux.</summary>
internal static class OpenFiles
{
    public static List<string> ToWrite(int process)
    {
        List<string> paths = [];
        try
        {
            var calls = FileCalls.Current;
            var folder = $"/proc/{process}/fd";
            foreach (var name in calls.NamesIn(folder))
            {
                // The mode of each link says how its file was opened.
                var link = Path.Join(folder, name);
                var isForWriting = ((UnixFileMode)calls.StatOf(link).Mode & UnixFileMode.UserWrite) != 0;
                if (isForWriting && calls.TargetOf(link) is { } path)
                    paths.Add(path);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The process has ended, or is another user's.
        }

        return paths;
    }
}

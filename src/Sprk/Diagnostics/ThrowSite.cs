using System.Diagnostics;

namespace Sprk.Diagnostics;

/// <summary>Finds where in an author's own C# an exception came from.</summary>
internal static class ThrowSite
{
    /// <summary>Such as "at Program.cs:12", or "in Deploy" where the build has no line numbers; null if it is not known.</summary>
    public static string? Of(Exception exception)
    {
        var frames = Array.FindAll(new StackTrace(exception, fNeedFileInfo: true).GetFrames(), IsOfAuthor);

        // A package may bring line numbers too, but its source is not on this machine.
        var withLine = Array.Find(frames, frame => File.Exists(frame.GetFileName())) ?? Array.Find(frames, frame => frame.GetFileName() is not null);
        if (withLine is not null)
            return $"at {Path.GetFileName(withLine.GetFileName()!.Replace('\\', '/'))}:{withLine.GetFileLineNumber()}";
        return frames.Length > 0 ? $"in {NameOf(DiagnosticMethodInfo.Create(frames[0])!)}" : null;
    }

    private static bool IsOfAuthor(StackFrame frame)
    {
        var assembly = DiagnosticMethodInfo.Create(frame)?.DeclaringAssemblyName?.Split(',')[0];
        if (assembly is null or "Sprk" or "Sprk.Toolbox" or "Sprk.Cli" or "Scriban")
            return false;
        return !assembly.StartsWith("System.", StringComparison.Ordinal) && !assembly.StartsWith("Microsoft.", StringComparison.Ordinal);
    }

    // The compiler calls a lambda "<Outer>b__0_1", and an async method's body "MoveNext" of the class "<Outer>d__2".
    private static string NameOf(DiagnosticMethodInfo method)
    {
        var types = (method.DeclaringTypeName ?? "").Split('+');
        var name = method.Name == "MoveNext" && types[^1].StartsWith('<') ? types[^1] : method.Name;
        return $"{types[0]}.{name.TrimStart('<').Split('>')[0]}";
    }
}

using System.Runtime.CompilerServices;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Text;

namespace Sprk;

// Changes to whole files and folders.
public sealed partial class ToolTask
{
    /// <summary>Queues a file. Replacing a different one needs the user's consent, unless <paramref name="over"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="content">Its exact content.</param>
    /// <param name="over">Whether to replace without asking.</param>
    /// <param name="mode">Its permissions; by default, those that it has.</param>
    public void Write(string path, string content, bool over = false, UnixFileMode? mode = null) =>
        Write(path, content, over ? IfExists.Replace : IfExists.Ask, mode);

    /// <summary>Queues a file, and says what happens to a different one that is there.</summary>
    /// <param name="path">The file.</param>
    /// <param name="content">Its exact content.</param>
    /// <param name="ifExists">What happens to a different file.</param>
    /// <param name="mode">Its permissions; by default, those that it has.</param>
    /// <param name="once">Whether a refresh leaves it to the user.</param>
    [OverloadResolutionPriority(-1)]
    public void Write(string path, string content, IfExists ifExists, UnixFileMode? mode = null, bool once = false)
    {
        var overwrite = OverwriteOf(ifExists);
        void Plan(Planner planner, Target target) =>
            planner.PlanFiles(template: null, once, _ => planner.Write(target, content, overwrite, (int?)mode));
        Change(path, Plan, ["write", content, overwrite, (int?)mode]);
    }

    /// <summary>Queues a folder, with its parents.</summary>
    /// <param name="path">The folder.</param>
    public void MakeFolder(string path) => Change(FolderOrFile(path), (planner, target) => planner.MakeFolder(target), ["mkdir"]);

    /// <summary>Queues a move of a file, link or folder. Replacing a different file needs the user's consent.</summary>
    /// <param name="from">What to move.</param>
    /// <param name="to">Its new path; or, with a <c>/</c> at the end, the folder that it goes into.</param>
    public void Move(string from, string to) => Move(from, to, IfExists.Ask);

    /// <summary>Queues a move of a file, link or folder, and says what happens to a different file that is there.</summary>
    /// <param name="from">What to move.</param>
    /// <param name="to">Its new path; or, with a <c>/</c> at the end, the folder that it goes into.</param>
    /// <param name="ifExists">What happens to a different file.</param>
    public void Move(string from, string to, IfExists ifExists)
    {
        var goal = FolderOrFile(to);
        var overwrite = OverwriteOf(ifExists);
        Change(from, (planner, source) => MovePlanner.PlanMove(planner, source, goal, overwrite), ["move", to, overwrite]);
    }

    /// <summary>Queues a symbolic link.</summary>
    /// <param name="target">What it points to, from its own folder.</param>
    /// <param name="path">The link.</param>
    /// <param name="ifExists">What happens to a different file.</param>
    public void Link(string target, string path, IfExists ifExists = IfExists.Ask)
    {
        if (target.Length == 0 || target.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a link needs a target");
        var overwrite = OverwriteOf(ifExists);
        Change(path, (planner, link) => planner.Link(planner.Find(link, follow: false), target, overwrite), ["link", target, overwrite]);
    }

    /// <summary>Queues the removal of a file, link or folder.</summary>
    /// <param name="path">What to remove.</param>
    public void Remove(string path) => Remove(path, forever: false);

    /// <summary>Queues the removal of a file, link or folder, and says whether it can be undone.</summary>
    /// <param name="path">What to remove. A <c>*</c> in it is plain text.</param>
    /// <param name="forever">Whether to save no copy for <c>--undo</c>.</param>
    public void Remove(string path, bool forever) =>
        Change(path, (planner, target) => RemovePlanner.Plan(planner, target, isPattern: false, forever), ["remove", forever]);

    /// <summary>Queues the removal of all that a pattern matches at the build.</summary>
    /// <param name="pattern">A path with <c>*</c> or <c>**/</c>. With a <c>/</c> at the end, it matches only folders.</param>
    /// <param name="forever">Whether to save no copy for <c>--undo</c>.</param>
    public void RemoveAll(string pattern, bool forever = false)
    {
        var starred = FolderOrFile(pattern.Replace('*', Target.PatternStar));
        var isPattern = pattern.Contains('*');
        Change(starred, (planner, target) => RemovePlanner.Plan(planner, target, isPattern, forever), ["remove", pattern, forever]);
    }

    private static Overwrite OverwriteOf(IfExists ifExists) =>
        ifExists switch
        {
            IfExists.Keep => Overwrite.Keep,
            IfExists.Replace => Overwrite.Over,
            _ => Overwrite.Ask,
        };

    /// <summary>A path that may end with a slash, to say that it names a folder.</summary>
    private Target FolderOrFile(string path)
    {
        var endsAsFolder = path.Length > 1 && Path.EndsInDirectorySeparator(path);
        return Target.Of(Root, endsAsFolder ? path[..^1] : path) with { EndsAsFolder = endsAsFolder };
    }

    private void Change(string path, Action<Planner, Target> plan, object?[] facts) => Change(Target.Of(Root, path), plan, facts);

    /// <summary>Queues a change. The facts are all that it depends on but its path, so that an unchanged task can be skipped.</summary>
    private void Change(Target target, Action<Planner, Target> plan, object?[] facts) =>
        Queue(new FileEffect(planner => plan(planner, target)) { AddTo = digest => digest.Add(target.Full).Add(JsonText.Of(facts)) });
}

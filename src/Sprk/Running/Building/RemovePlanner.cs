using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Plans the removal of a path, or of all that a pattern matches.</summary>
internal static class RemovePlanner
{
    private const char Star = Target.PatternStar;

    public static void Plan(Planner planner, Target target, bool isPattern, bool forever)
    {
        var matches = isPattern ? Matches(target, planner) : [target];
        foreach (var match in matches)
            planner.Remove(planner.Find(match, follow: false), match, forever);
    }

    private static List<Target> Matches(Target pattern, Planner planner)
    {
        var parts = Paths.Parts(pattern.Path);
        var firstStarred = Array.FindIndex(parts, part => part.Contains(Star));
        List<Target> found = [];
        void Walk(Target at, int index)
        {
            if (index == parts.Length)
            {
                if (!pattern.EndsAsFolder || planner.Find(at, follow: false).Kind == Kind.Folder)
                    found.Add(at);
                return;
            }

            if (!parts[index].Contains(Star))
            {
                Walk(at.Under(parts[index]), index + 1);
                return;
            }

            var isLast = index == parts.Length - 1;
            var isDeep = parts[index] == $"{Star}{Star}" && !isLast;
            var glob = Glob.Escape(parts[index]).Replace(Star, '*');
            if (isDeep)
                Walk(at, index + 1);

            // As in a shell, * does not match a leading dot; and it never leads through a link.
            foreach (var child in planner.Find(at).Children())
            {
                var isHidden = child.Name[0] == '.' && glob[0] != '.';
                if (isHidden || !Glob.MatchesName(glob, child.Name))
                    continue;
                if (child.Kind == Kind.Folder || isLast)
                    Walk(at.Under(child.Name), isDeep ? index : index + 1);
            }
        }

        var startFolder = firstStarred == 0 ? "." : string.Join('/', parts[..firstStarred]);
        Walk(pattern with { Path = startFolder }, firstStarred);
        return found;
    }
}

using Sprk.Diagnostics;

namespace Sprk.Model;

/// <summary>Follows a name such as <c>--api:db:migrate</c> through modules. At each page, an option of its own wins.</summary>
internal static class ModuleLookup
{
    extension(Tool tool)
    {
        /// <summary>The tool that an option was written for: this one, or a module.</summary>
        public Tool OwnerOf(Process process) => process.Module?.Tool ?? tool;

        /// <summary>The option that a flag names; null if there is none, or its module is broken.</summary>
        public Option? FindOption(string flag)
        {
            if (tool.Page.OptionOf(flag) is { } own)
                return own;
            var (owner, rest) = Follow(tool, flag);
            return owner != tool && owner.Faults.Count == 0 ? OptionIn(owner, rest) : null;
        }

        /// <summary>The option that <c>@needs</c> or <c>@do</c> names.</summary>
        public Option RequireOption(string flag, SourceRange place) =>
            tool.FindOption(flag) ?? throw tool.UnknownOption(flag, place);

        /// <summary>The module that a flag such as <c>--api</c>, <c>--api:</c> or <c>--api:db</c> names, or null.</summary>
        public Module? FindModule(string flag)
        {
            var (owner, rest) = Follow(tool, flag);
            if (rest == "--")
                return owner == tool ? null : owner.Module;
            var mayBeModule = rest is ['-', '-', ..] && OptionIn(owner, rest) is null;
            return mayBeModule ? owner.Page.Find(rest[2..] + Module.Separator) as Module : null;
        }

        /// <summary>The innermost module that a flag leads into, whether or not that has the option; or null.</summary>
        public Module? ModuleEnteredBy(string flag) => Follow(tool, flag).Owner is var owner && owner != tool ? owner.Module : null;

        /// <summary>Why a flag names no option.</summary>
        public SprkException UnknownOption(string flag, SourceRange place)
        {
            if (tool.FindModule(flag) is not null)
            {
                var hint = $"name one of its options, as {flag.TrimEnd(Module.Separator)}{Module.Separator}OPTION";
                return new(Codes.UnknownOption, $"'{flag}' is a module, and an option is needed here", place, hint);
            }

            var (owner, rest) = Follow(tool, flag);
            if (owner == tool)
                return new(tool.Page.Unknown(flag, place));
            if (owner.Faults.Count > 0)
                return new(owner.Faults);
            var prefix = flag[..^(rest.Length - 2)];
            var known = owner.Page.Options.FindAll(option => option.Word is not null).ConvertAll(option => prefix + option.Word);
            var message = $"the module '{owner.Module!.FullName}' has no option '{rest}'";
            return new(Codes.UnknownOption, message, place, Suggestion.For(flag, known));
        }
    }

    // The last tool on the way, and the flag as that tool would write it.
    private static (Tool Owner, string Flag) Follow(Tool tool, string flag)
    {
        var colon = flag.IndexOf(Module.Separator);
        if (colon < 0 || flag is not ['-', '-', ..] || tool.Page.OptionOf(flag) is not null)
            return (tool, flag);
        if (tool.Page.Find(flag[2..(colon + 1)]) is not Module module)
            return (tool, flag);
        var rest = "--" + flag[(colon + 1)..];
        return module.Tool.Faults.Count > 0 ? (module.Tool, rest) : Follow(module.Tool, rest);
    }

    // After a module's name, a letter has no dash of its own.
    private static Option? OptionIn(Tool tool, string flag) =>
        tool.Page.OptionOf(flag) ?? (flag.Length == 3 ? tool.Page.OptionOf(flag[1..]) : null);
}

using Sprk.Arguments;
using Sprk.Help;
using Sprk.Model;

namespace Sprk.BuiltIns;

/// <summary>Completes the names of modules, and of their options. A module is read only once its name has been typed.</summary>
internal sealed class ModuleOffers(Flags flags, Candidates candidates)
{
    /// <param name="dashes">What each candidate starts with: two dashes, or nothing for a bare word.</param>
    /// <param name="open">The module that the word before has named, if any.</param>
    public void Add(string dashes, Module? open)
    {
        if (open is not null)
            AddOptions(open, dashes);
        AddModules(open?.Tool ?? flags.Tool, dashes);
    }

    private void AddModules(Tool tool, string prefix)
    {
        foreach (var module in tool.Page.OfKind<Module>())
        {
            // Its other names are short forms, which are not offered, but lead to its options once they have their colon.
            bool IsTyped(string name) => candidates.Typed.StartsWith(prefix + name + Module.Separator, StringComparison.Ordinal);
            AddModule(module, prefix, module.Names.Find(IsTyped) ?? module.Name);
        }
    }

    private void AddModule(Module module, string prefix, string ownName)
    {
        var name = prefix + ownName;
        if (!candidates.Typed.StartsWith(name, StringComparison.Ordinal))
        {
            // Where an option has the plain name, only the colon reaches the module.
            var isTaken = module.Parent.Page.OptionOf("--" + ownName) is not null;
            candidates.Add(isTaken ? name + Module.Separator : name, module.Info!);
        }
        else if (candidates.Typed == name || candidates.Typed[name.Length] == Module.Separator)
        {
            AddOptions(module, name + Module.Separator);
            AddModules(module.Tool, name + Module.Separator);
        }
    }

    private void AddOptions(Module module, string prefix)
    {
        if (module.Tool.Faults.Count > 0)
            return;
        var ownFlags = new Flags(module.Tool, flags.BuiltIns);
        foreach (var option in module.Tool.Page.Options)
        {
            if (option is not { Hidden: false, Word: { } word } || ownFlags.BuiltInOf(option) is not null)
                continue;
            var description = option.Text?.Literal ?? "";
            candidates.Add(prefix + word, description);
            foreach (var other in option.OtherWords)
                candidates.Add(prefix + other, description);
        }
    }
}

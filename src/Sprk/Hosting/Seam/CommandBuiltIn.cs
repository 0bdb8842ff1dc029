using Sprk.Arguments;

namespace Sprk.Hosting;

/// <summary>A built-in whose last argument is another program's command line, flags and all.</summary>
internal sealed class CommandBuiltIn(string group, string flags, string description) : BuiltIn(group, flags, description)
{
    protected override Option MakeOption()
    {
        var option = base.MakeOption();
        option.Rules[option.Head.Arguments[^1].Label] = new() { Rest = true };
        return option;
    }
}

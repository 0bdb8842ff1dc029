using Sprk.Arguments;

namespace Sprk.BuiltIns;

/// <summary>A built-in option that has work of its own.</summary>
internal sealed class ActionBuiltIn(string group, string flags, string description, Action<ToolTask> call)
    : BuiltIn(group, flags, description)
{
    protected override Option MakeOption()
    {
        var option = base.MakeOption();
        option.Call = call;
        return option;
    }
}

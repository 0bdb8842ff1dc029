using Sprk.Syntax;

namespace Sprk.Loading;

/// <summary>What the loader asks of a directive that describes a tool or an option.</summary>
internal interface IDeclareHook
{
    /// <summary>Acts on the tool, from the first column.</summary>
    void Declare(Step step, ToolBuilder builder);

    /// <summary>Acts on the option that it stands under.</summary>
    void Declare(Step step, Option option);
}

using Sprk.Syntax;

namespace Sprk.Checking;

/// <summary>What the checker asks of a directive.</summary>
internal interface ICheckHook
{
    /// <summary>Finds what is wrong with a step in its tool, beyond the names in its holes.</summary>
    void Check(Step step, Checker checker);
}

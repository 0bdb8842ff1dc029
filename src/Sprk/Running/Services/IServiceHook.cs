using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>What a task asks of the directive that makes its option a service.</summary>
internal interface IServiceHook
{
    Readiness ReadinessOf(Step step, Scope scope);
}

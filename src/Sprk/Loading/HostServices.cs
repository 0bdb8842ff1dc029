using Sprk.Arguments;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Loading;

/// <summary>The four things that a host gives one invocation, and the loader that works with them.</summary>
internal sealed class HostServices(DirectiveTable directives, BuiltInTable builtIns, ToolResolver resolver, RunHooks hooks)
{
    public DirectiveTable Directives => directives;

    public BuiltInTable BuiltIns => builtIns;

    public ToolResolver Resolver => resolver;

    public RunHooks Hooks => hooks;

    public Loader Loader => field ??= new(this);

    /// <summary>The same services, with a loader that has read nothing yet.</summary>
    public HostServices WithNewLoader() => new(directives, builtIns, resolver, hooks);
}

using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;

namespace Sprk.Text;

/// <summary>A function for holes that is called without reflection.</summary>
/// <param name="returnType">What it gives, as far as the checks need to know.</param>
/// <param name="parameters">Their names; one that ends with <c>?</c> may be left out.</param>
/// <param name="call">The work.</param>
internal sealed class DirectFunction(Type returnType, string[] parameters, Func<ScriptRun, ScriptArray, object?> call)
    : IScriptCustomFunction
{
    public int RequiredParameterCount => parameters.Count(name => !name.EndsWith('?'));

    public int ParameterCount => parameters.Length;

    public ScriptVarParamKind VarParamKind => ScriptVarParamKind.None;

    public Type ReturnType => returnType;

    // Scriban asks about a surplus argument before it counts them.
    public ScriptParameterInfo GetParameterInfo(int index)
    {
        var name = parameters.ElementAtOrDefault(index) ?? "";
        var isOptional = name.EndsWith('?');
        return isOptional ? new(typeof(object), name[..^1], null) : new(typeof(object), name);
    }

    public object? Invoke(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    ) => call((ScriptRun)context, arguments);

    public ValueTask<object?> InvokeAsync(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    ) => new(Invoke(context, callerContext, arguments, blockStatement));
}

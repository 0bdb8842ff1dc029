using Scriban.Runtime;
using Scriban.Syntax;

namespace Sprk.Text;

/// <summary>
/// Follows secrets through one run of a script: what a call or an operator makes of a secret is secret too. Only the results that
/// leave the script are hidden, since a step on the way may be as plain as a single letter.
/// </summary>
/// <param name="secrets">The run's secrets.</param>
/// <param name="mayGrow">Whether reading a name may add one, after the script has begun.</param>
internal sealed class SecretTrace(Secrets secrets, bool mayGrow)
{
    private readonly Secrets traced = secrets.Copy();
    private readonly List<string> derived = [];

    // The secret texts in the operands of the expressions that are under way, innermost last.
    private readonly List<string> operands = [];

    /// <summary>Null when the run has no secret, so that there is nothing to follow.</summary>
    public static SecretTrace? For(Names names, bool makesSecret)
    {
        var mayGrow = makesSecret || names.MayLearnSecret;
        return names.Secrets is { } secrets && (!secrets.IsEmpty || mayGrow) ? new(secrets, mayGrow) : null;
    }

    /// <summary>Follows a secret that the script itself has made.</summary>
    public void Follow(string secret) => traced.AddDerived([secret]);

    /// <summary>Call it before a node is evaluated, and give the result to <see cref="Leave"/>.</summary>
    public int Enter() => operands.Count;

    public void Leave(int start, ScriptNode? node, object? value)
    {
        var inputs = operands[start..];
        operands.RemoveRange(start, inputs.Count);
        if (node is ScriptLiteral || node is not ScriptExpression)
            return;
        if (mayGrow && node is ScriptVariable or ScriptMemberExpression or ScriptIndexerExpression)
            traced.AddDerived(secrets.In(value));
        if (inputs.Count > 0 && (!OnlyPassesOn(node) || IsCalledByPipe(node)))
        {
            var results = Secrets.SecretsInResult([.. inputs.Distinct()], value);
            traced.AddDerived(results);
            derived.AddRange(results);
            operands.AddRange(results);
        }
        else if (value is not ScriptRange || node.Parent is not ScriptForStatement)
        {
            // The range of a loop is left alone: it may be vast, and each item is seen when it is read.
            operands.AddRange(traced.In(value));
        }
    }

    /// <summary>Hides the secret parts of a value that leaves the script.</summary>
    public void HideIn(object? value) => secrets.AddDerived(traced.In(value));

    /// <summary>Hides every result so far, since the message of a failure may quote any of them.</summary>
    public void HideAll() => secrets.AddDerived(derived);

    // In "secret | string.upcase" the member itself may make the call, and Scriban evaluates the pipe's input as part of it.
    private static bool IsCalledByPipe(ScriptNode node) =>
        node.Parent switch
        {
            ScriptPipeCall pipe => pipe.To == node,
            ScriptNestedExpression or ScriptConditionalExpression => IsCalledByPipe(node.Parent),
            _ => false,
        };

    // These choose or collect values and make no new one, so a plain value stays plain beside a secret.
    private static bool OnlyPassesOn(ScriptNode node) =>
        node
            is ScriptConditionalExpression
                or ScriptMemberExpression
                or ScriptIndexerExpression
                or ScriptArrayInitializerExpression
                or ScriptObjectInitializerExpression;
}

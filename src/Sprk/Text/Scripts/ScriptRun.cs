using System.Collections;
using System.Numerics;
using System.Runtime.ExceptionServices;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>
/// Scriban with sprk's rules: its truth values, limits that are errors, no re-indenting, and no way to files or .NET objects.
/// </summary>
internal sealed class ScriptRun : TemplateContext
{
    // Scriban counts the work inside its list functions as turns too, so its own limit is looser than the one on loops.
    // It grows as loops turn, since each turn may copy a list.
    private const int FirstInnerTurns = 4 * Limits.Turns;
    private const int MostInnerTurns = 32 * Limits.Turns;
    private const int InnerTurnsPerTurn = 8000;
    private const int MostBits = 1 << 16;

    [ThreadStatic]
    private static ScriptRun? idle;

    private readonly ScriptObject globals = [];
    private (BoundScript Script, Names Names, Filling Filling) current;
    private SecretTrace? trace;
    private GrowingLists? growing;
    private int turns;

    private ScriptRun()
        : base([])
    {
        AutoIndent = false;
        NewLine = "\n";
        EnableRelaxedTargetAccess = true;
        RecursiveLimit = 2 * Limits.Nesting;
        ObjectRecursionLimit = Limits.Nesting;
        LimitToString = Limits.TextLength + 1;
        OnStringLimit = ScriptLimitBehavior.Throw;
        OnOutputLimit = ScriptLimitBehavior.Throw;
        RegexTimeOut = Limits.RegexTimeout;
        TryGetVariable = Find;
        TryGetMember = (_, _, target, member, out value) => ScriptValues.TryGetPart(target, member, out value);
        PushGlobal(globals);
    }

    public Names Names => current.Names;

    public static object? Evaluate(BoundScript script, ScriptNode node, Names names, Filling filling)
    {
        // A context is costly to make, so a thread keeps one; a fill inside a fill finds none and makes its own.
        var run = idle ?? new();
        idle = null;
        run.current = (script, names, filling);
        run.turns = 0;
        run.LoopLimit = FirstInnerTurns;
        run.CancellationToken = names.Cancellation;
        run.trace = SecretTrace.For(names, script.MakesSecret);

        // A trace must see the whole of each list.
        run.growing = script.Growths.Count > 0 && run.trace is null ? new(script.Growths, run.EvaluatePlainly) : null;
        try
        {
            var value = ScriptValues.Freeze(run.Evaluate(node));
            run.trace?.HideIn(value);
            if (!script.PreventsContextReuse)
            {
                run.globals.Clear();
                run.current = default;
                run.growing = null;
                idle = run;
            }

            return value;
        }
        catch (ScriptRuntimeException failure)
        {
            names.Cancellation.ThrowIfCancellationRequested();
            run.trace?.HideAll();
            throw Translate(failure, script.PlaceOf(failure.Span));
        }
        catch (SprkException failure)
        {
            throw SprkException.From(failure, script.PlaceOf(node.Span));
        }
    }

    public SourceRange PlaceOf(SourceSpan span) => current.Script.PlaceOf(span);

    /// <summary>Describes the call that is under way.</summary>
    public RandomCall RandomCall(string function, Func<string> make) =>
        new(function, PlaceOf(CurrentSpan), current.Script.Text, make);

    public void Follow(string secret) => trace?.Follow(secret);

    public override bool ToBool(SourceSpan span, object? value) => value != EmptyScriptObject.Default && Values.IsTrue(value);

    public override object? Evaluate(ScriptNode? scriptNode, bool aliasReturnedFunction)
    {
        if (scriptNode?.Parent is ScriptFunction)
            CountTurn();
        var operands = trace?.Enter() ?? 0;
        var value = scriptNode switch
        {
            ScriptBinaryExpression comparison when ScriptComparison.Is(comparison.Operator) =>
                ScriptComparison.Evaluate(this, comparison),
            not null when growing is not null && growing.TryEvaluate(scriptNode, out var grown) => grown,
            _ => base.Evaluate(scriptNode, aliasReturnedFunction),
        };
        trace?.Leave(operands, scriptNode, value);
        var loop = scriptNode?.Parent is ScriptForStatement parent && parent.Iterator == scriptNode ? parent : null;

        // Scriban writes nothing for null, but shell text may need an empty word there.
        if (value is null && current.Filling.Held is not null && OutputCount == 1 && PrintsValue(scriptNode))
            current.Filling.Hold(null, PlaceOf(scriptNode!.Span));

        // Scriban would put .NET's own text for the value in a $"{...}" string: "True", or the name of a list's class.
        if (scriptNode is ScriptInterpolatedExpression)
            return ObjectToString(value);

        // Scriban would skip a loop over null together with its "else". Over an empty list, the "else" runs.
        if (value is null && loop is not null)
            return new ScriptArray();

        // Under Native AOT, Scriban's list functions go through a range by index, which counts from the start each time.
        var isInPlainLoop = loop is { NamedArguments: null or [] };
        if (value is ScriptRange && !isInPlainLoop)
            return new ScriptArray(Values.AsList(value)!);
        if (value is BigInteger number && number.GetBitLength() > MostBits)
            throw new SprkException(Codes.Limit, "a number has grown too large");
        return value;
    }

    public override string? ObjectToString(object? value, bool nested = false)
    {
        if (value is EmptyScriptObject)
            return "";
        var needsCopy = !nested && value is not string;
        return base.ObjectToString(needsCopy ? ScriptValues.Freeze(value) : value, nested);
    }

    public override TemplateContext Write(SourceSpan span, object? textAsObject)
    {
        trace?.HideIn(textAsObject);
        var isCaptured = OutputCount > 1;
        if (isCaptured)
            return base.Write(span, textAsObject is Script.Slot captured ? current.Filling.TextOf(captured.Index) : textAsObject);
        if (textAsObject is Script.Slot slot)
            current.Filling.AddPiece(slot.Index);
        else if (current.Filling.Held is not null)
            current.Filling.Hold(textAsObject is EmptyScriptObject ? null : ScriptValues.Freeze(textAsObject), PlaceOf(span));
        else
            current.Filling.AddValue(ObjectToString(textAsObject) ?? "");
        return this;
    }

    protected override bool OnStepLoop(ScriptLoopStatementBase loop)
    {
        CountTurn();
        LoopLimit = Math.Min(LoopLimit + InnerTurnsPerTurn, MostInnerTurns);
        return true;
    }

    protected override IObjectAccessor? GetMemberAccessorImpl(object target) =>
        target is IScriptObject or string or IList ? base.GetMemberAccessorImpl(target) : null;

    private static bool PrintsValue(ScriptNode? node) =>
        node is ScriptExpressionStatement { Expression: not (ScriptAssignExpression or ScriptFunctionCall) };

    private static SprkException Translate(ScriptRuntimeException failure, SourceRange place)
    {
        var cause = failure.GetBaseException();
        if (cause is OperationCanceledException)
            ExceptionDispatchInfo.Throw(cause);
        if (cause is SprkException or OutOfMemoryException or InsufficientExecutionStackException or TimeoutException)
            return SprkException.From(cause, place);
        var message = cause is ScriptRuntimeException inner ? inner.OriginalMessage : cause.Message;
        if (message.Contains("LimitToString") || message.Contains("OutputLimit"))
            return Limits.TooLong("a text", place);
        if (message.Contains("iteration limit") || message.Contains("LoopLimit"))
            return new(Codes.Limit, "the lists of this text are too long: a loop turns at most 1,000,000 times", place);
        if (message.Contains("nsufficient memory"))
            return SprkException.From(new InsufficientMemoryException(), place);
        if (message.Contains("exceeds maximum"))
            return new(Codes.Limit, "a number has grown too large", place);
        if (cause is CultureNotFoundException)
            return new(Codes.BadValue, "holes know no cultures, so that a tool gives the same text everywhere", place);
        if (message.Contains("depth limit") || message.Contains("too deeply"))
            return Limits.TooDeep("calls or values", place);
        if (message.Contains("for iterator"))
            return new(Codes.TypeMismatch, "a loop needs a list", place);
        return new(Codes.BadValue, ScriptSyntax.Sentence(message), place);
    }

    private object? EvaluatePlainly(ScriptNode node) => base.Evaluate(node, aliasReturnedFunction: false);

    private void CountTurn()
    {
        turns++;
        if (turns > Limits.Turns)
            throw new SprkException(Codes.Limit, "the loops of this text turn more than 1,000,000 times");
    }

    // Always true, because an unknown name is a fault.
    private bool Find(TemplateContext context, SourceSpan span, ScriptVariable variable, out object? value)
    {
        value = ValueOf(variable, span);
        return true;
    }

    private object? ValueOf(ScriptVariable variable, SourceSpan span)
    {
        if (variable.Scope == ScriptVariableScope.Local || Keywords.Has(variable.Name))
            return null;
        if (Names.TryGet(variable.Name, out var value))
        {
            if (value is not Group group)
                return value;
            if (variable.Parent is not (ScriptMemberExpression or ScriptIndexerExpression))
                throw new SprkException(group.NotAValue(PlaceOf(span)));
            return new GroupObject(group);
        }

        var builtIn = ScriptLibrary.Find(variable.Name, Names);
        if (builtIn is null)
        {
            var fault = ScriptPitfalls.IsPipedInto(variable)
                ? Filters.Unknown(variable.Name, PlaceOf(span))
                : Names.Unknown(variable.Name, Names.Known, PlaceOf(span));
            throw new SprkException(fault);
        }

        // A hole can set date.format, and that must last for the rest of the text.
        if (variable.Name == "date")
            globals["date"] = builtIn;
        return builtIn;
    }

    private sealed class GroupObject(Group group) : ScriptObject(0, autoImportStaticsFromThisType: false)
    {
        public override bool Contains(string member) => group.Has(member);

        public override bool TryGetValue(TemplateContext? context, SourceSpan span, string member, out object? value)
        {
            value = group.Get(member, ((ScriptRun)context!).PlaceOf(span));
            return true;
        }
    }
}

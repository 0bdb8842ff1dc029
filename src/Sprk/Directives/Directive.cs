using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>The base of every directive: its spelling, and the hook of each stage. A directive overrides what it needs.</summary>
internal abstract class Directive(string usage, string summary)
    : DirectiveSpec(usage, summary),
        IDeclareHook,
        ICheckHook,
        IPerformHook
{
    public virtual void Declare(Step step, ToolBuilder builder) { }

    public virtual void Declare(Step step, Option option) { }

    public virtual void Check(Step step, Checker checker) => checker.Steps(step.Block);

    public virtual void Perform(Step step, Frame frame) { }

    protected static int NumberOf(Word word)
    {
        if (!int.TryParse(word.Plain, NumberStyles.AllowLeadingSign, null, out var number))
            throw new SprkException(Codes.Syntax, $"'{word.Plain}' is not a whole number", word.Place);
        return number;
    }

    protected static void RequireFlags(IEnumerable<Word> words)
    {
        if (words.FirstOrDefault(word => !word.IsFlag) is { } word)
            throw new SprkException(
                Codes.Syntax,
                "an option is needed here",
                word.Place,
                $"write --{word.Place.Text.TrimStart('-')}"
            );
    }

    protected static void RequirePlainWords(IEnumerable<Word> words)
    {
        if (words.FirstOrDefault(word => word.Plain.Length == 0) is { } word)
            throw new SprkException(Codes.Syntax, "this word cannot be empty", word.Place);
    }
}

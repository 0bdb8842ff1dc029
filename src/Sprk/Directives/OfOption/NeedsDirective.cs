using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class NeedsDirective() : Directive("@needs --word [WORD...]...", "Runs those options before this one, once.")
{
    public override List<Word> OptionsRunBy(Step step) => step.Words.FindAll(word => word.IsFlag);

    public override Where Where => Where.Option;

    public override void Validate(Step step) => RequireFlags(step.Words.Take(1));

    public override void Declare(Step step, Option option)
    {
        foreach (var (at, flag) in step.Words.Index().Where(word => word.Item.IsFlag))
        {
            var arguments = step.Words.Skip(at + 1).TakeWhile(word => !word.IsFlag);
            option.WrittenNeeds.Add(new(flag.Plain, [.. arguments], flag.Place));
        }
    }
}

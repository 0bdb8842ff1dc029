using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class NeedsDirective() : Directive("@needs --word [WORD...]...", "Runs those options before this one, once.")
{
    public override List<Word> OptionsRunBy(Step step) => Need.FlagsIn(step.Words);

    public override bool MayContinue => true;

    public override Where Where => Where.Option;

    public override void Validate(Step step) => RequireFlags(step.Words.Take(1));

    public override void Declare(Step step, Option option)
    {
        foreach (var words in Need.Split(step.Words))
            option.WrittenNeeds.Add(Need.Of(words));
    }
}

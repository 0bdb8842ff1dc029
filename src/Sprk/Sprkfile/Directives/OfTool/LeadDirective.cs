namespace Sprk.Sprkfile;

internal sealed class LeadDirective() : Directive("@lead POOL...", "Names the pools that run first.")
{
    public override Where Where => Where.Tool;

    public override void Declare(Step step, ToolBuilder builder) =>
        Inheritance.Join(builder.Tool.Lead, step.Words.Select(word => word.Plain));
}

namespace Sprk.Files;

internal enum TestKind
{
    Attribute,
    Child,
    OwnText,
    NoAttribute,
}

/// <summary>A condition in brackets, such as <c>[@Include='Polly']</c>.</summary>
internal sealed record ElementTest(TestKind Kind, string Name, string Value, bool IgnoresCase = false)
{
    public bool Accepts(ElementNode element) =>
        Kind switch
        {
            TestKind.Attribute => string.Equals(element.Tag.ValueOf(Name), Value, Comparison),
            TestKind.NoAttribute => element.Tag.ValueOf(Name) is null,
            TestKind.OwnText => HasValue(element),
            _ => element.Named(Name).Any(HasValue),
        };

    private StringComparison Comparison => IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    private bool HasValue(ElementNode element) => element.Text is { } text && (text == Value || text.Trim() == Value);
}

/// <summary>The children of one name that pass every test; or only the one of them at a position, from 1.</summary>
internal sealed record PathStep(string Name, List<ElementTest> Tests, int? Position)
{
    public bool IsBare => Tests.Count == 0 && Position is null;

    public bool Accepts(ElementNode element) => Tests.TrueForAll(test => test.Accepts(element));
}

/// <summary>The part of XPath that can also say what to make: child steps, and perhaps an attribute at the end.</summary>
internal sealed record XmlPath(List<PathStep> Steps, string? Attribute)
{
    /// <summary>The path that finds the same place once it has a value, which differs if the path tests that value.</summary>
    public XmlPath AfterSetting(string value)
    {
        List<PathStep> steps = [.. Steps];
        if (Attribute is not null)
        {
            steps[^1] = Retested(steps[^1], TestKind.Attribute, Attribute, value);
            return new(steps, Attribute);
        }

        steps[^1] = Retested(steps[^1], TestKind.OwnText, "", value);
        if (steps.Count > 1 && Steps[^1].IsBare)
            steps[^2] = Retested(steps[^2], TestKind.Child, steps[^1].Name, value);
        return new(steps, null);
    }

    private static PathStep Retested(PathStep step, TestKind kind, string name, string value)
    {
        var tests = step.Tests.ConvertAll(test => test.Kind == kind && test.Name == name ? test with { Value = value } : test);
        return step with { Tests = tests };
    }
}

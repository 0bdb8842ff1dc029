using System.Text.RegularExpressions;
using Sprk.Directives;
using Sprk.Finding;
using Sprk.Loading;
using Sprk.Surroundings;

namespace Sprk.Tests.Manual;

public sealed class ReferenceTests
{
    private static readonly string Language = File.ReadAllText(Repository.PathOf("docs/sprkfile.md"));

    [Fact]
    public void Every_directive_has_a_row_and_every_switch_is_beside_it() =>
        WithHost(host => Assert.All(host.Directives.All, directive =>
            {
                var row = $@"(?m)^(\| (`@[^|]*`, )?)?`@{directive.Name}[ `]";
                var sections = Language.Split("\n## ").Where(section => Regex.IsMatch(section, row)).ToList();
                Assert.True(sections.Count > 0, $"@{directive.Name} has no row");
                if (directive is ArgDirective or AskStep)
                    sections =
                    [
                        Language
                            .Split("\n## ")
                            .Single(section => section.StartsWith("Rules for arguments", StringComparison.Ordinal)),
                    ];
                Assert.All(directive.Shape.Switches.Select(one => one.Name), name =>
                    Assert.True(sections.Exists(section => Regex.IsMatch(section, $@"{name}\b")), $"@{directive.Name} lacks {name}")
                );
            }));

    [Fact]
    public void Every_filter_is_in_the_reference() =>
        Assert.All(Text.Filters.All, filter => Assert.Matches($"`{filter}[ `]", Language));

    [Fact]
    public void Every_built_in_has_a_row()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/command-line.md"));
        WithHost(host =>
            Assert.All(host.BuiltIns.All.Where(builtIn => !builtIn.Option.Hidden), builtIn =>
                Assert.Matches($@"(?m)^\| [^|]*--{builtIn.Word}[ `]", page)
            )
        );
    }

    private static void WithHost(Action<HostServices> check)
    {
        using var environment = new RunEnvironment(new(), CancellationToken.None);
        check(new Session(new("sprk"), environment, new(environment)).Engine.Services);
    }
}

using System.Reflection;
using PublicApiGenerator;

namespace Sprk.Tests.Library;

public sealed class PublicApiTests
{
    public static TheoryData<Type> Packages => [typeof(Tool), typeof(Toolbox)];

    [Theory]
    [MemberData(nameof(Packages))]
    public void The_public_API_is_the_one_that_was_promised(Type member)
    {
        var name = member.Assembly.GetName().Name + ".api.txt";
        var (promised, found) = (Repository.PathOf($"tests/Sprk.Tests/Library/{name}"), Path.Join(AppContext.BaseDirectory, name));
        File.WriteAllText(
            found,
            member.Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false }).ReplaceLineEndings("\n").TrimEnd() + "\n"
        );
        Assert.True(
            File.Exists(promised) && File.ReadAllText(promised) == File.ReadAllText(found),
            $"The public API has changed. If it has only grown, and on purpose:\ncp {found} {promised}"
        );
    }

    [Theory]
    [MemberData(nameof(Packages))]
    public void One_using_reaches_every_public_type(Type member) =>
        Assert.All(member.Assembly.ExportedTypes, type => Assert.Equal("Sprk", type.Namespace));

    [Theory]
    [MemberData(nameof(Packages))]
    public void The_version_in_the_code_is_that_of_the_package(Type member) =>
        Assert.Equal(
            Host.Version,
            member.Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>().InformationalVersion.Split('+')[0]
        );
}

namespace Sprk.Tests.Manual;

public sealed class ExampleSprkfileTests
{
    private const string Build =
        "dotnet build --source \"$NUGET_PACKAGES\" -p:NuGetAudit=false --disable-build-servers -maxcpucount:1";

    [Theory]
    [InlineData("Sprkfile")]
    [InlineData("examples/component/Sprkfile")]
    [InlineData("examples/feature/Sprkfile")]
    [InlineData("examples/solution/Sprkfile")]
    public void An_example_has_no_warning_and_passes_its_transcripts(string path)
    {
        using var sandbox = new Sandbox();
        sandbox.Variables["FILE"] = Repository.PathOf(path);
        sandbox.Succeed("sprk --check \"$FILE\" --strict");
        Assert.Matches(@"^[1-9]\d* passed, 0 failed\n$", sandbox.Succeed("sprk --sprkfile \"$FILE\" --sprk-test"));
    }

    [Fact]
    public void The_component_generator_edits_the_project_when_it_is_installed()
    {
        using var sandbox = new Sandbox();
        sandbox.Variables["TOOL"] = Repository.PathOf("examples/component");
        sandbox.Write("package.json", "{ \"exports\": { \".\": \"./src/index.ts\" } }\n");
        sandbox.Succeed("sprk --install \"$TOOL\" --yes && sprk --using component --add card");
        Assert.Equal(
            "{ \"exports\": { \".\": \"./src/index.ts\", \"./card\": \"./src/components/Card/Card.tsx\" } }\n",
            sandbox.Read("package.json")
        );
    }

    [Fact]
    public void A_generated_solution_builds_runs_and_passes_its_tests()
    {
        using var sandbox = WithDotnet("examples/solution");
        sandbox.Succeed("sprk \"$TOOL\" --new Acme.Shop --yes");
        sandbox.Succeed($"cd Acme.Shop && {Build}", seconds: 600);
        Assert.Matches(
            @"Failed: +0, Passed: +2,",
            sandbox.Succeed("cd Acme.Shop && dotnet test --no-build --disable-build-servers -maxcpucount:1", seconds: 600)
        );
        Assert.Equal("Hello, Ann!\n", sandbox.Succeed("Acme.Shop/artifacts/bin/Acme.Shop.App/debug/Acme.Shop.App Ann"));
    }

    [Fact]
    public void A_feature_is_added_once_to_a_web_solution_which_then_builds()
    {
        using var sandbox = WithDotnet("examples/feature");
        sandbox.Succeed(
            "mkdir shop && cd shop && dotnet new sln && dotnet new web -o Shop.Api --no-restore --no-update-check"
                + " && dotnet sln add Shop.Api",
            seconds: 600
        );
        sandbox.Write("shop/compose.yaml", "services:\n  api:\n    build: Shop.Api # ours\n");
        const string Add = "(cd shop && sprk \"$TOOL\" --add Orders --to Shop.Api)";
        sandbox.Succeed($"{Add} && cp -R shop once && {Add} && diff -r once shop");
        Assert.Contains("\"PageSize\": 20", sandbox.Read("shop/Shop.Api/appsettings.json"));
        Assert.Contains("AddSingleton<Shop.Api.Orders.OrdersService>", sandbox.Read("shop/Shop.Api/Program.cs"));
        Assert.Contains("build: Shop.Api # ours\n  orders-db:\n", sandbox.Read("shop/compose.yaml"));

        // The new service calls into the package, so the build fails without the reference.
        sandbox.Succeed($"cd shop && {Build}", seconds: 600);
    }

    private static Sandbox WithDotnet(string tool)
    {
        Programs.Need("dotnet");
        var sandbox = new Sandbox();
        sandbox.Variables["TOOL"] = Repository.PathOf(tool);
        sandbox.Variables["DOTNET_NOLOGO"] = sandbox.Variables["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        sandbox.Variables["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false";

        // The examples name packages that these tests use, so their folder is the only source that a build needs.
        sandbox.Variables["NUGET_PACKAGES"] = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget/packages");
        return sandbox;
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;

namespace Sprk.Tests.Library;

/// <summary>Runs what the guide shows beside sprk.</summary>
public sealed class ComparisonTests : LibraryTest
{
    private enum Stage
    {
        Test,
        PreLive,
        Live,
    }

    [Fact]
    public void The_same_tool_in_System_CommandLine_sets_the_value_and_loses_the_layout()
    {
        var path = Box.Write("deploy.json", "{ \"name\": \"shop\" }\n");
        var output = new StringWriter();

        var stage = new Argument<Stage>("stage");
        var copies = new Argument<int?>("copies") { Arity = ArgumentArity.ZeroOrOne };
        var deploy = new Command("deploy", "deploy") { stage, copies };
        deploy.SetAction(line =>
        {
            var count = line.GetValue(copies) ?? 1;
            line.InvocationConfiguration.Output.WriteLine($"{count} on {line.GetValue(stage)}");
            var json = File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path))! : new JsonObject();
            json["copies"] = count;
            File.WriteAllText(path, json.ToJsonString());
        });
        var root = new RootCommand { deploy };

        Assert.Equal(0, root.Parse("deploy PreLive 3").Invoke(new() { Output = output }));
        Assert.Equal("3 on PreLive\n", output.ToString());
        Assert.Equal("{\"name\":\"shop\",\"copies\":3}", Box.Read("deploy.json"));
    }
}

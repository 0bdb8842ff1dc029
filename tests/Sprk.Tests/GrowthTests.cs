using Sprk.Running;

namespace Sprk.Tests;

/// <summary>Ten times the work allocates about ten times as much. Work that copies all it has at each step takes a hundred.</summary>
public sealed class GrowthTests
{
    [Theory]
    [InlineData("--go", "@set v# #", "@say {{ v# }}")]
    [InlineData("--go", "@env V# #", "@say {{ env.V# }}")]
    [InlineData("--go", "@env --default V# #", "@say {{ env.V# }}")]
    [InlineData("--go", "@ask v# which --default #", "@say {{ v# }}")]
    [InlineData("--go", "@set v# {{ # + 1 }}", "@say {{ v# + 1 }}")]
    [InlineData("--go --dry-run", "@set v# #", "@run echo {{ v# }}")]
    [InlineData("--check --json", "@set v# #", "@sh echo $SPRK_VAR_V#")]
    public void Many_names_that_are_each_followed_by_a_step_are_in_step(string line, string setter, string step) =>
        AssertInStep(line, count => " --go  go\n" + Numbered($"     {setter}\n     {step}\n", count));

    [Theory]
    [InlineData("@read v# echo #")]
    [InlineData("@set v# {{ name }}")]
    public void Many_names_in_the_first_column_are_in_step(string setter) =>
        AssertInStep("--go", count => Numbered(setter + "\n", count) + " --go  go\n     @say {{ v1 }}\n");

    [Theory]
    [InlineData("all | array.add i")]
    [InlineData("array.add all {number: i}")]
    [InlineData("all | array.add_range [i, [i]] | array.add 'x'")]
    [InlineData("array.concat [i] all")]
    [InlineData("all | array.insert_at 0 i")]
    [InlineData("all + [all.size]")]
    public void A_list_that_grows_is_in_step(string growth)
    {
        AssertInStep("--go", count =>
            " --go  go\n     @set all {{ [] }}\n"
            + $"     @each i in 1..{count}\n         @set all {{{{ i > 0 ? ({growth}) : all }}}}\n         @say {{{{ all.size }}}}\n"
        );
        AssertInStep("--go", count => $" --go  go\n     @say {{{{ all = []; for i in 1..{count}; all = {growth}; end; all.size }}}}\n");
    }

    [Fact]
    public void The_versions_of_a_text_that_grows_hold_only_the_longest()
    {
        var (first, firstText) = Stored(null, 1000);
        var (second, _) = Stored(first, 2000);
        GC.Collect();
        Assert.False(firstText.IsAlive);
        Assert.Equal(new string('x', 1000), GrowingText.Resolve(first));
        Assert.Equal(new string('x', 2000), GrowingText.Resolve(second));

        static (object Stored, WeakReference Text) Stored(object earlier, int length)
        {
            var text = new string('x', length);
            return (GrowingText.Store(text, earlier), new(text));
        }
    }

    [Fact]
    public void Bindings_keep_the_order_of_their_names_and_every_earlier_version()
    {
        List<Bindings> versions = [Bindings.ComparedBy(StringComparer.OrdinalIgnoreCase)];
        for (var i = 0; i < 300; i++)
            versions.Add(versions[^1].With($"name{i}", i).With($"NAME{i / 2}", -i));
        Assert.Equal(Enumerable.Range(0, 300).Select(i => i < 150 ? $"NAME{i}" : $"name{i}"), versions[^1].Names);
        for (var i = 1; i < 300; i++)
        {
            Assert.False(versions[i].Has($"name{i}"));
            Assert.Equal(i, versions[i + 1].ValueOrNull($"Name{i}"));
            Assert.Equal(-i, versions[i + 1].ValueOrNull($"name{i / 2}"));
        }
    }

    private static string Numbered(string lines, int count) =>
        string.Concat(Enumerable.Range(1, count).Select(i => lines.Replace("#", $"{i}", StringComparison.Ordinal)));

    private static void AssertInStep(string line, Func<int, string> sprkfileOf)
    {
        using var sandbox = new Sandbox();
        long Allocated(int count)
        {
            sandbox.Write("Sprkfile", sprkfileOf(count));
            return AllocationMeter.Of(sandbox, line.Split(' '));
        }

        var few = Allocated(500);
        Assert.InRange(Allocated(5000), few, 12 * few);
    }
}

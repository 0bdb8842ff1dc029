using CsCheck;

namespace Sprk.Tests.Library;

public sealed class PageTests
{
    [Fact]
    public void An_entry_is_found_by_its_key_and_an_option_by_either_flag()
    {
        var page = new Tool("demo") { Resource.Usage, new Option("-a, --add TITLE", "add") }.Page;
        Assert.Same(page.First, page["usage"]);
        Assert.Same(page.Last, page["-a"]);
        Assert.Same(page.Last, page["--add"]);
        Assert.Null(page.Find("--ad"));
        Assert.Throws<SprkException>(() => page["--ad"]);
    }

    [Fact]
    public void A_replaced_option_frees_its_flags_and_a_refused_one_changes_nothing()
    {
        var page = new Tool("demo") { new Option("-a, --add", ""), Option.Help }.Page;
        Assert.Throws<SprkException>(() => page.Replace(page["--add"], new Option("-h, --host", "")));
        page.Replace(page["-a"], new Option("-n, --add", ""));
        page.Add(new Option("-a, --all", ""));
        Assert.Equal(["--add", "--help", "--all"], page.Select(entry => entry.Key));
        Assert.Throws<ArgumentException>(() => page.Remove(Resource.Blank));
    }

    [Fact]
    public void Any_series_of_edits_leaves_the_order_that_a_list_would_have() =>
        Gen.Select(Gen.Int[0, 4], Gen.Int[0, 1000])
            .Array[0, 40]
            .Sample(
                edits =>
                {
                    var page = new Tool("demo").Page;
                    List<Resource> list = [];
                    foreach (var (number, (kind, place)) in edits.Index())
                    {
                        var (entry, at) = (new Resource { Key = $"key{number}" }, place % Math.Max(list.Count, 1));
                        (Action OnPage, Action OnList) edit = (list.Count == 0 ? 0 : kind) switch
                        {
                            0 => (() => page.Add(entry), () => list.Add(entry)),
                            1 => (() => page.InsertBefore(list[at], entry), () => list.Insert(at, entry)),
                            2 => (() => page.InsertAfter(list[at], entry), () => list.Insert(at + 1, entry)),
                            3 => (() => page.Replace(list[at], entry), () => list[at] = entry),
                            _ => (() => page.Remove(list[at]), () => list.RemoveAt(at)),
                        };
                        edit.OnPage();
                        edit.OnList();
                    }

                    Assert.Equal(list, page);
                    Assert.Equal((list.Count, list.FirstOrDefault(), list.LastOrDefault()), (page.Count, page.First, page.Last));
                    Assert.All(list, (entry, at) =>
                        Assert.Equal(
                            (list.ElementAtOrDefault(at - 1), list.ElementAtOrDefault(at + 1)),
                            (page.Previous(entry), page.Next(entry))
                        )
                    );
                    Assert.Equal(
                        list.ToHashSet(),
                        Enumerable.Range(0, edits.Length).Select(number => page.Find($"key{number}")).OfType<Resource>().ToHashSet()
                    );
                },
                seed: "0N0XIzNsQ0O2",
                threads: 1
            );
}

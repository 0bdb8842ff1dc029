namespace Sprk.Tests.Library;

public sealed class ItemTests : LibraryTest
{
    [Fact]
    public void A_tree_is_built_with_its_holes_and_content_variables_filled()
    {
        var tool = new Tool("demo")
        {
            new Option("--new TITLE", "")
            {
                Items =
                {
                    new FolderItem("{{ title | kebab_case }}")
                    {
                        new FolderItem("empty"),
                        new FileItem("{USING}.md", "# {{ title }} of {STATE:name}"),
                    },
                },
            },
        };
        Run(tool, "--new", "My {{ Notes");
        Assert.Equal(["my-notes", "my-notes/demo.md", "my-notes/empty"], Tree);
        Assert.Equal("# My {{ Notes of project\n", Box.Read("my-notes/demo.md"));
    }

    [Fact]
    public void Content_sees_the_state_that_later_tasks_set()
    {
        var tool = Building(new FileItem("a", "{STATE:name}"));
        tool.Add(new Option("--name", "") { Call = task => task["name"] = "later" });
        Run(tool, "--go", "--name");
        Assert.Equal("later\n", Box.Read("a"));
    }

    [Fact]
    public void Unnamed_items_are_numbered_afresh_in_each_run()
    {
        var tool = Building(new FileItem(), new FolderItem { new FileItem() }, new FolderItem());
        Run(tool, "--go");
        Run(tool, "--go");
        Assert.Equal(["new_file_1", "new_folder_1", "new_folder_1/new_file_2", "new_folder_2"], Tree);
        Assert.Equal("", Box.Read("new_file_1"));
    }

    [Fact]
    public void Content_is_appended_by_default_and_only_once()
    {
        Box.Write("a", "first");
        var tool = Building(new FileItem("a", "second\r\nthird"));
        Run(tool, "--go", "--go");
        Run(tool, "--go");
        Assert.Equal("first\nsecond\nthird\n", Box.Read("a"));
    }

    [Fact]
    public void A_written_item_replaces_a_file_with_consent()
    {
        Box.Write("a", "old\n");
        var tool = Building(new FileItem("a", "new") { Action = FileAction.Write });
        Failed(Try(tool, "--go"), "--yes");
        Run(tool, "--go", "--yes");
        Assert.Equal("new\n", Box.Read("a"));
    }

    [Theory]
    [InlineData("list:", null, "list:\n  - one\n  two; end")]
    [InlineData(null, 2, "li\n  - one\n  two;st: end")]
    [InlineData(null, null, "list: end\n  - one\n  two;")]
    public void An_insert_has_an_anchor_an_indent_and_delimiters_and_is_made_once(string after, int? index, string expected)
    {
        Box.Write("a", "list: end");
        var tool = Building(
            new FileItem("a", "one\ntwo")
            {
                Action = FileAction.Insert,
                After = after,
                Index = index,
                Indent = 2,
                Opening = "\n- ",
                Closing = ";",
            }
        );
        Run(tool, "--go");
        Run(tool, "--go");
        Assert.Equal(expected, Box.Read("a"));
    }

    [Fact]
    public void A_missing_anchor_fails_and_nothing_is_built()
    {
        Box.Write("a", "text\n");
        Failed(
            Try(Building(new FileItem("b"), new FileItem("a", "new") { Action = FileAction.Insert, After = "absent" }), "--go"),
            "absent"
        );
        Assert.Equal(["a"], Tree);
    }

    [Fact]
    public void An_items_call_runs_in_its_folder()
    {
        Run(Building(new FolderItem("in") { new FileItem("a") { Call = task => task.Run("touch", "beside") } }), "--go");
        Assert.Equal(["in", "in/a", "in/beside"], Tree);
    }

    [Fact]
    public void A_call_decides_whether_the_items_of_its_entry_are_built()
    {
        var tool = Building(new FileItem("a")).On("--go", task => task.Build(task.Args is ["yes"] ? task.Entry.Items : []));
        Run(tool, "--go");
        Assert.Empty(Tree);
        Run(tool, "--go", "yes");
        Assert.Equal(["a"], Tree);
    }

    [Fact]
    public void A_value_cannot_lead_an_item_out_of_the_root()
    {
        Failed(Try(Building(new FolderItem("in") { new FileItem("{{ word }}") }), "--go", "../../out"), "outside the root");
        Assert.Empty(Tree);
    }

    private static Tool Building(params Item[] items)
    {
        var option = new Option("--go [WORD]", "go");
        foreach (var item in items)
            option.Items.Add(item);
        return new("tool") { option };
    }
}

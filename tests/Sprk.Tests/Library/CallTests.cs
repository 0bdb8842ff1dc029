namespace Sprk.Tests.Library;

public sealed class CallTests : LibraryTest
{
    [Fact]
    public void A_call_sees_its_entry_arguments_tool_and_state()
    {
        var tool = Doing(task =>
            task.Say(
                $"{task.Entry.Key} {string.Join('+', task.Args)} {task.Tool.Name} {task["name"]} {task.Root} {task.IsDryRun} {task.Environment["TZ"]}"
            )
        );
        Assert.Equal($"--go a+b c tool project {Box.Work} False UTC\n", Run(tool, "--go", "a", "b c"));
    }

    [Fact]
    public void State_that_a_call_sets_reaches_later_tasks_but_not_later_runs()
    {
        var tool = Doing(task => task.Say($"{task["count"] = (int)(task["count"] ?? 0) + 1}"));
        Assert.Equal("1\n2\n", Run(tool, "--go", "--go"));
        Assert.Equal("1\n", Run(tool, "--go"));
    }

    [Fact]
    public void A_call_sets_the_message_level_for_what_follows()
    {
        var tool = Doing(task =>
        {
            task.Note("unseen");
            task.Show = MessageLevel.All;
            task.Note("seen");
        });
        Assert.Equal(new(0, "", "seen\n"), Try(tool, "--go"));
    }

    [Fact]
    public void Async_calls_are_awaited_however_they_are_given()
    {
        static async Task Later(ToolTask task)
        {
            await Task.Yield();
            task.Say(task.Entry.Key);
        }

        var tool = new Tool("demo")
        {
            new Option("--a", "") { CallAsync = Later },
            new Option("--b", "") { Call = async task => await Later(task) },
            new Option("--c", ""),
        };
        Assert.Equal("--a\n--b\n--c\n", Run(tool.On("--c", Later), "--a", "--b", "--c"));
    }

    [Fact]
    public void A_cap_limits_a_call_across_the_options_that_share_it()
    {
        Action<ToolTask> shared = task => task.Say(task.Entry.Key);
        var tool = new Tool("demo")
        {
            Caps = { [shared] = 2 },
            Page =
            {
                new Option("-a", "") { Call = shared },
                new Option("-b", "") { Call = shared },
            },
        };
        Assert.Equal("-b\n-a\n", Run(tool, "-baba"));
    }

    [Fact]
    public void A_cap_on_an_option_limits_its_uses() =>
        Assert.Equal(
            "once\n",
            Run(
                new("demo")
                {
                    new Option("-a", "") { Cap = 1, Call = task => task.Say("once") },
                },
                "-aaa"
            )
        );

    [Fact]
    public void Strings_from_a_call_are_final()
    {
        const string Text = "{{ name }} {STATE:name} {{ broken";
        var tool = Doing(task =>
        {
            task.Say(Text);
            task.Write("{{ name }}", Text);
        });
        Assert.Equal(Text + "\n", Run(tool, "--go"));
        Assert.Equal(Text, Box.Read("{{ name }}"));
    }

    [Fact]
    public void A_call_writes_appends_inserts_and_removes_and_can_be_repeated()
    {
        Box.Write("list", "top\r\nend\r\n");
        Box.Write("old/file", "");
        var tool = Doing(task =>
        {
            task.Write("bin/run", "#!/bin/sh\n", mode: UnixFileMode.UserRead | UnixFileMode.UserExecute);
            task.Insert("list", "top", "middle");
            task.Append("list", "last");
            task.Remove("old");
        });
        Run(tool, "--go");
        Run(tool, "--go");
        Assert.Equal(["bin", "bin/run", "list"], Tree);
        Assert.Equal("top\r\nmiddle\r\nend\r\nlast\r\n", Box.Read("list"));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserExecute, File.GetUnixFileMode(Box.PathOf("bin/run")));
    }

    [Fact]
    public void A_call_moves_a_file()
    {
        Box.Write("old", "text");
        Run(Doing(task => task.Move("old", "in/new")), "--go");
        Assert.Equal(["in", "in/new"], Tree);
        Assert.Equal("text", Box.Read("in/new"));
    }

    [Fact]
    public void Replacing_a_file_needs_consent_unless_the_call_says_over()
    {
        Box.Write("a", "mine");
        var tool = Doing(task => task.Write("a", "new", over: task.Args is ["over"]));
        Failed(Try(tool, "--go"), "--yes");
        Assert.Equal("mine", Box.Read("a"));
        Run(tool, "--go", "over");
        Assert.Equal("new", Box.Read("a"));
    }

    [Fact]
    public void A_path_cannot_leave_the_root()
    {
        Failed(Try(Doing(task => task.Write(task.Args[0], "")), "--go", "../escape"), "outside the root");
        Assert.False(File.Exists(Box.PathOf("../escape")));
    }

    [Fact]
    public void Enter_moves_the_root_of_later_tasks_and_At_does_not()
    {
        var tool = Doing(task => task.Write(task.Args[0], ""));
        tool.Add(new Option("--enter", "") { Call = task => task.Enter("in") });
        tool.Add(new Option("--at", "") { Call = task => task.At("at").Write("there", "") });
        Run(tool, "--at", "--go", "first", "--enter", "--go", "second");
        Assert.Equal(["at", "at/there", "first", "in", "in/second"], Tree);
    }

    [Fact]
    public void With_gives_a_setting_another_value_for_that_task_and_what_it_does()
    {
        var tool = Doing(task =>
        {
            task.With("--channel", "latest").Do("--save", "inner");
            task.Do("--save", "outer");
        });
        tool.Add(new Option("--channel NAME", ""));
        tool.Add(new Option("--save FILE", "") { Call = task => task.Write(task.Args[0], $"{task.Setting("--channel")}") });
        Run(tool, "--channel", "next", "--go");
        Assert.Equal(("latest", "next"), (Box.Read("inner"), Box.Read("outer")));
    }

    [Fact]
    public void Effects_happen_in_the_order_queued_and_a_command_keeps_the_words_it_was_given()
    {
        var tool = Doing(task =>
        {
            List<string> words = ["cat", "$a b"];
            task.Say("before");
            task.Write("$a b", "file\n");
            task.Run(words);
            words.Clear();
            task.Queue("work", () => task.Say("work"));
            task.Say("after");
        });
        Assert.Equal("before\nfile\nwork\nafter\n", Run(tool, "--go"));
    }

    [Fact]
    public void Read_sees_what_its_task_has_queued_and_TryRead_survives_a_failure()
    {
        var tool = Doing(task =>
        {
            task.Write("a", "text\n");
            task.Queue("work", () => task.Say(task.Read("echo", "work")));
            task.Say($"[{task.Read("cat", "a")}] {task.TryRead("false") is null} {task.TryRead("./missing") is null}");
        });
        Assert.Equal("work\n[text] True True\n", Run(tool, "--go"));
    }

    [Fact]
    public void A_dry_run_lists_commands_and_work_and_does_none()
    {
        var hasWorked = false;
        var outcome = Try(
            Doing(task =>
            {
                task.Write("a", "text\n");
                task.Run("touch", "b");
                task.Queue("polish it", () => hasWorked = true);
                task.Wait("watch it", _ => Task.FromResult(hasWorked = true));
            }),
            "--go",
            "--dry-run"
        );
        Assert.Contains("+text\n", Succeeded(outcome), StringComparison.Ordinal);
        Assert.Equal("would run: touch b\nwould polish it\nwould watch it\n", outcome.Error);
        Assert.Empty(Tree);
        Assert.False(hasWorked);
    }

    [Fact]
    public void Wait_work_runs_after_the_build_and_prints_and_runs_at_once()
    {
        var tool = Doing(task =>
        {
            task.Wait("watch", async _ =>
            {
                await Task.Yield();
                task.Say("watching");
                task.Run("cat", "a");
            });
            task.Write("a", "built\n");
        });
        Assert.Equal("watching\nbuilt\n", Run(tool, "--go"));
    }

    [Fact]
    public void A_call_opens_a_tab()
    {
        var outcome = Try(Doing(task => task.Open("https://example.com/")), "--go", "--dry-run");
        Assert.Equal(new(0, "", "would open: https://example.com/\n"), outcome);
    }

    [Fact]
    public void Questions_take_answers_and_confirmations_take_yes()
    {
        var tool = Doing(task =>
        {
            task.Confirm("Sure?");
            task.Say($"{(int)task.Ask("age", "How old?", new() { Type = ArgumentType.Number }) + 1} {task["age"]}");
        });
        Failed(Try(tool, "--go"), "--yes");
        Failed(Try(tool, "--go", "--yes"), "--answer age=");
        Assert.Equal("42 41\n", Run(tool, "--go", "--yes", "--answer", "age=41"));
    }

    [Fact]
    public void Many_threads_may_use_one_task()
    {
        var output = Run(Doing(task => Parallel.For(0, 20_000, number => task.Say($"{number}"))), "--go");
        Assert.Equal(20_000, output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Distinct().Count());
    }

    [Fact]
    public void A_task_refuses_to_queue_when_it_is_too_late()
    {
        ToolTask kept = null;
        Run(Doing(task => kept = task), "--go");
        Assert.Contains(
            "after its call had ended",
            Assert.Throws<SprkException>(() => kept.Write("a", "")).Message,
            StringComparison.Ordinal
        );
        Failed(Try(Doing(task => task.Queue("work", () => task.Write("a", ""))), "--go"), "cannot queue");
        Assert.Empty(Tree);
    }
}

using System.Reflection;
using Sprk.Directives;

namespace Sprk.Tests.Library;

/// <summary>Every directive, and every switch of one, has a C# form or a reason to have none.</summary>
public sealed class StepParityTests
{
    private const string Final = "none: a string from C# has no holes";
    private const string OwnLanguage = "none: C# has its own";

    private static readonly (string Switch, string Form)[] Overwriting = [("--keep", "ifExists"), ("--over", "ifExists")];

    private static readonly (string Switch, string Form)[] Running =
    [
        ("--may-fail", "mayFail"),
        ("--changes", "changes"),
        ("--no-exit-message", "none: a program sets the message level, or gives the run an error stream of its own"),
    ];

    private static readonly (string Switch, string Form)[] Content = [("--from", "ToolTask.Fill"), ("--raw", Final)];

    private static readonly (string Switch, string Form)[] Adding =
    [
        ("--block", "block"),
        ("--comment", "comment"),
        ("--unless", "unless"),
        ("--again", "again"),
        .. Content,
    ];

    private static readonly (string Switch, string Form)[] SharedRules =
    [
        ("--default", "Rules.Default"),
        ("--int", "ArgumentType.Number"),
        ("--bool", "ArgumentType.Boolean"),
        ("--in", "Rules.Choices"),
        ("--many", "Rules.Many"),
        ("--match", "Rules.Match"),
        ("--error", "Rules.Error"),
        ("--file", "ArgumentType.File"),
        ("--dir", "ArgumentType.Folder"),
        ("--secret", "Rules.Secret"),
        ("--was", "Rules.FormerNames"),
    ];

    // A form is Type.Member, Type.Member(parameter), a parameter of the directive's own form, or "none: " and the reason.
    private static readonly Entry[] Entries =
    [
        new("say", "ToolTask.Say", ("--raw", Final)),
        new("note", "ToolTask.Note", ("--raw", Final)),
        new("fail", "ToolTask.Fail", ("--raw", Final)),
        new("show", "ToolTask.Show"),
        new("ask", "ToolTask.Ask", SharedRules),
        new("confirm", "ToolTask.Confirm"),
        new("set", "ToolTask.Item"),
        new("if", OwnLanguage),
        new("else", OwnLanguage),
        new("each", OwnLanguage),
        new("do", "ToolTask.Do"),
        new("add", "ToolTask.Add"),
        new("enter", "ToolTask.Enter"),
        new("in", "ToolTask.At"),
        new("with", "ToolTask.With"),
        new("commit", "ToolTask.Commit"),
        new("record", "ToolTask.Record"),
        new("open", "ToolTask.Open"),
        new("wait", "ToolTask.Wait"),
        new("write", "ToolTask.Write", [.. Overwriting, ("--once", "once"), ("--mode", "mode"), .. Content]),
        new("mkdir", "ToolTask.MakeFolder"),
        new("move", "ToolTask.Move", Overwriting),
        new("link", "ToolTask.Link", Overwriting),
        new("remove", "ToolTask.Remove", ("--forever", "forever")),
        new("append", "ToolTask.Append", [("--merge", "merge"), .. Adding]),
        new(
            "insert",
            "ToolTask.Insert",
            [
                ("--after", "InsertAt.After"),
                ("--before", "InsertAt.Before"),
                ("--line", "InsertAt.Line"),
                ("--top", "InsertAt.Top"),
                ("--index", "InsertAt.Index"),
                ("--last", "InsertAt.After(last)"),
                ("--regex", "InsertAt.After(regex)"),
                ("--indent", "indent"),
                ("--inline", "ToolTask.InsertInline"),
                ("--opening", "ToolTask.InsertInline(opening)"),
                ("--closing", "ToolTask.InsertInline(closing)"),
                .. Adding,
            ]
        ),
        new("replace", "ToolTask.Replace", ("--regex", "regex"), ("--again", "again")),
        new("json", "ToolTask.Json", ("--parse", "parse"), ("--keep", "keep"), ("--remove", "ToolTask.RemoveJson")),
        new("toml", "ToolTask.Toml", ("--parse", "parse"), ("--keep", "keep"), ("--remove", "ToolTask.RemoveToml")),
        new("xml", "ToolTask.Xml", ("--keep", "keep"), ("--remove", "ToolTask.RemoveXml")),
        new("yaml", "ToolTask.Yaml", ("--parse", "parse"), ("--keep", "keep"), ("--remove", "ToolTask.RemoveYaml"), ("--document", "document")),
        new("copy", "ToolTask.Copy", [.. Overwriting, ("--raw", "raw"), ("--skip", "skip"), ("--once", "once")]),
        new("generate", "ToolTask.Generate", [.. Overwriting, ("--skip", "skip"), ("--unwrap", "unwrap")]),
        new("run", "ToolTask.Run", Running),
        new("sh", "ToolTask.Shell", [.. Running, ("--fill", "text"), ("--raw", "ToolTask.Script")]),
        new("script", "ToolTask.Script", [.. Running, ("--fill", "ToolTask.Shell"), ("--raw", "code")]),
        new("shell", "ToolTask.Shell(program)", ("--fill", "ToolTask.Shell")),
        new("read", "ToolTask.Read", ("--may-fail", "ToolTask.TryRead"), ("--changes", "changes"), ("--secret", "secret")),
        new("env", "ToolTask.SetEnvironment", ("--default", "asDefault")),
        new("dotenv", "ToolTask.LoadEnvironment", ("--over", "over")),
        new("arg", "Option.Rules", [.. SharedRules, ("--ask", "Rules.Ask"), ("--rest", "Rules.Rest")]),
        new("needs", "Option.Needs"),
        new("parallel", "Option.Parallel"),
        new("sources", "Option.Sources"),
        new("outputs", "Option.Outputs"),
        new(
            "ready",
            "Option.Ready",
            ("--port", "ReadyWhen.Port"),
            ("--url", "ReadyWhen.Url"),
            ("--line", "ReadyWhen.Line"),
            ("--within", "ReadyWhen.Within")
        ),
        new("tidy", "Option.Tidy"),
        new("root", "Option.StartsAtProject"),
        new("pool", "Option.Pool"),
        new("cap", "Option.Cap"),
        new("hidden", "Option.Hidden"),
        new("tool", "Tool.Name"),
        new("version", "Tool.Version"),
        new("default", "Tool.Default"),
        new("lead", "Tool.Lead"),
        new("prep", "Tool.Prep"),
        new("process", "Tool.OnPool"),
        new("template", "Tool.Add(template)", ("--core", "Template.Core"), ("--last", "Template.Last")),
        new("choices", "Tool.Add(choices)"),
        new("variable", "Tool.Variables"),
        new("delims", "ToolTask.Copy(delimiters)"),
        new("extends", "Tool.Extend"),
        new("use", "Page.Add"),
        new("drop", "Page.Remove"),
        new("before", "Page.InsertBefore"),
        new("after", "Page.InsertAfter"),
        new("snippet", "none: a constant holds a text"),
        new("import", "none: a program names another tool as it does any object"),
        new("module", "none: a module is a Sprkfile in a subfolder, and a program has no folders of its own"),
        new("test", "Tool.RunAsync(context)"),
        new("example", "none: it is a transcript for --test, and a program's tests are code"),
    ];

    [Fact]
    public void Every_directive_and_switch_has_an_entry_and_no_entry_is_stale()
    {
        var real = DirectiveList.All.SelectMany(one => KeysOf(one.Name, SwitchesOf(one))).ToList();
        var listed = Entries.SelectMany(entry => KeysOf(entry.Name, entry.Switches.Select(own => own.Switch))).ToList();
        Assert.True(!real.Except(listed).Any(), $"Give these a C# form, and list it here: {string.Join(", ", real.Except(listed))}");
        Assert.Empty(listed.Except(real));
    }

    [Fact]
    public void Every_entry_names_a_public_member_or_a_reason()
    {
        static string InFull(Entry entry, string form) => form.Contains('.') || IsReason(form) ? form : $"{entry.Form}({form})";
        var forms = Entries.SelectMany(entry => entry.Switches.Select(own => InFull(entry, own.Form)).Append(entry.Form));
        Assert.All(forms, form => Assert.True(IsReason(form) || IsPublic(form), $"There is no public {form}"));
    }

    [Theory]
    [InlineData("ToolTask.Nothing")]
    [InlineData("ToolTask.Tell")]
    [InlineData("ToolTask.Write(nothing)")]
    [InlineData("Frame.Queue")]
    public void What_is_missing_or_internal_is_no_form(string form) => Assert.False(IsPublic(form));

    [Fact]
    public void The_page_names_every_directive()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/library-steps.md"));
        Assert.All(DirectiveList.All, directive => Assert.Contains($"`@{directive.Name}`", page, StringComparison.Ordinal));
    }

    // A directive that reads its switches by itself has them only in its usage line, where --word stands for any option.
    private static IEnumerable<string> SwitchesOf(Directive directive) =>
        directive
            .Shape.Parts.Select(part => part.Trim('[', ']', '.'))
            .Where(part => part is ['-', '-', ..] and not "--word")
            .Union(directive.Shape.Switches.Select(own => own.Name));

    private static IEnumerable<string> KeysOf(string name, IEnumerable<string> switches) =>
        switches.Select(own => $"@{name} {own}").Prepend($"@{name}");

    private static bool IsReason(string form) => form.StartsWith("none: ", StringComparison.Ordinal);

    private static bool IsPublic(string form)
    {
        var parts = form.TrimEnd(')').Split('.', '(');
        var type = typeof(Tool).Assembly.ExportedTypes.FirstOrDefault(one => one.Name == parts[0]);
        var members = type?.GetMember(parts[1]) ?? [];
        if (parts is not [_, _, var parameter])
            return members.Length > 0;
        return members.OfType<MethodInfo>().SelectMany(method => method.GetParameters()).Any(one => one.Name == parameter);
    }

    private sealed record Entry(string Name, string Form, params (string Switch, string Form)[] Switches);
}

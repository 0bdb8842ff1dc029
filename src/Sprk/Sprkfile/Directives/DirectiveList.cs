namespace Sprk.Sprkfile;

/// <summary>Every directive of the library. A new one is a new file, and a line here.</summary>
internal static class DirectiveList
{
    public static readonly Directive[] All =
    [
        new SayStep(), new RunStep(), new WriteStep(), new ShStep(), new IfStep(), new ElseStep(), new EachStep(), new SetStep(),
        new ArgDirective(), new NeedsDirective(), new PoolDirective(), new CapDirective(), new HiddenDirective(),
        new NoteStep(), new FailStep(), new AskStep(), new ConfirmStep(), new ReadStep(), new DoStep(), new AddStep(),
        new EnterStep(), new InStep(), new CommitStep(), new MkdirStep(), new AppendStep(), new InsertStep(), new ReplaceStep(),
        new JsonStep(), new CopyStep(), new MoveStep(), new LinkStep(), new RemoveStep(), new ScriptStep(), new RecordStep(),
        new OpenStep(), new ShowStep(), new EnvStep(), new DotenvStep(), new WaitStep(),
        new ToolDirective(), new VersionDirective(), new LeadDirective(), new DelimsDirective(), new VariableDirective(), new RootDirective(),
        new PrepDirective(), new TidyDirective(), new ProcessDirective(), new TemplateDirective(), new ChoicesDirective(), new SnippetDirective(),
        new ImportDirective(), new ExtendsDirective(), new CursorDirective(isAfter: false), new CursorDirective(isAfter: true),
        new UseDirective(), new DropDirective(), new TestDirective(), new ExampleDirective(),
    ];

    public static Directive? Find(string name) => Array.Find(All, directive => directive.Name == name);
}

using Sprk;

// Each choice stands for a container image. "postgres" gets a new image here, and keeps its place.
var databases = new ChoiceSet("databases") { { "postgres", "postgres:16" }, { "mariadb", "mariadb:11" } };
var queues = new ChoiceSet("queues") { { "nats", "nats:2" }, { "rabbitmq", "rabbitmq:4" } };
var backends = new ChoiceSet("backends", databases, queues) { { "valkey", "valkey/valkey:8" }, { "postgres", "postgres:17" } };

// However many backends are asked for, one file names them all.
var compose = new Template("compose")
{
    Lists = { ["backends"] = [], ["settings"] = ["TZ=UTC"] },
    Core = { "backends" },
    Calls =
    {
        new()
        {
            Call = task => task.Write("compose.yaml", "services:\n" + string.Concat(task.List("backends").Select(backend =>
                $"  {backend}:\n    image: {backends[backend]}\n    environment: [{string.Join(", ", task.List("settings"))}]\n"))),
        },
    },
};

Action<ToolTask> remind = task => task.Say("Start the backends with: docker compose up");

var service = new Tool("service")
{
    Lead = { "project" },
    Caps = { [remind] = 1 },
    Variables = { ["BANNER"] = new(use => $"{(use.Key == "js" ? "//" : "#")} {use.Name}, started by the service tool") },
    Page =
    {
        Resource.Usage,
        Resource.Blank,
        new Option("-s, --start NAME", "start a service in a new folder")
        {
            Pool = "project",
            Cap = 1,
            Rules = { ["NAME"] = new() { Match = "[a-z][a-z0-9-]*", Error = "use small letters, digits and dashes" } },
            Items =
            {
                new FileItem("README.md", "# {{ name | title_case }}\n\nStarted on {UTILS:date}.\n\nRoutes:"),
                new FolderItem("src") { new FileItem("routes.js", "{BANNER:js}\nexport const routes = [\n];") { Action = FileAction.Write } },
                new FolderItem("tests"),
            },
            Call = task =>
            {
                task.Enter(task.Args[0]);
                task.Build(task.Entry.Items);
            },
        },
        new Option("-r, --route PATH", "add a route")
        {
            Items =
            {
                new FileItem("src/routes.js", "{{ path | to_json }}") { Action = FileAction.Insert, After = "routes = [", Opening = "\n", Closing = ",", Indent = 2 },
                new FileItem("README.md", "- `{{ path }}`"),
            },
        },
        new Option("-w, --with BACKEND...", $"add backends: {string.Join(", ", backends)}")
        {
            Pool = "backends",
            Rules = { ["BACKEND"] = new() { Choices = backends, Ask = "Which backend?" } },
            Call = task => task.Add("compose", "backends", task.Args),
        },
        new Process { Pool = "backends", Rank = 2, Call = remind },
        new Option("--how", "say how to start the backends") { Call = remind },
        Option.DryRun,
        Option.Undo,
        Option.Help,
    },
};
service.Add(compose);
return await service.RunAsync(args);

namespace Sprk.Tests.Library;

public sealed class ExampleTests
{
    [Fact]
    public void The_greeter_runs_as_a_script() => PlayScript("greeter", "--greet Ada", "Hi, Ada!\n", """
        $ greeter -g
        Hi!
        $ greeter
        Usage: greeter [OPTION ...]

         -g, --greet [NAME]  print a greeting, containing NAME if given
         -h, --help          show the help page
        $ greeter --gret
        ! did you mean '--greet'?
        [2]
        $ greeter --man | grep -c '^\.TH'
        1
        $ greeter --completions bash | grep -c '^complete .* greeter$'
        1
        """);

    [Fact]
    public void A_parsed_page_with_a_call_gets_dry_run_consent_and_undo() => PlayScript("notes", "-h", "Usage: notes [OPTION ...]\n\n -a, --add TITLE  start a note\n -h, --help       show the help page\n", """
        $ notes -a '{{ plans }}' --dry-run | grep '^+#' && ls
        +# {{ plans }}
        $ notes --add Plans && cat Plans.md
        # Plans
        $ notes --undo && ls
        $ echo mine > Plans.md && notes --add Plans
        ! --yes
        [1]
        $ notes --add
        ! notes: error: --add needs TITLE
        [2]
        """);

    [Fact]
    public void A_typed_handler_gets_rules_help_and_completion() => PlayScript("deploy", "--help", " --deploy STAGE [COPIES]  deploy\n", """
        $ echo '{ "name": "shop" }' > deploy.json && deploy deploy pre-live 3 && cat deploy.json
        3 on PreLive
        { "name": "shop", "copies": 3 }
        $ deploy deploy prod
        ! STAGE of --deploy must be one of test, pre-live, live, not 'prod'
        [2]
        $ deploy --sprk-complete --deploy p | cut -f1
        pre-live
        """);

    [Fact]
    public void The_service_tool_builds_items_composes_a_template_and_keeps_its_caps()
    {
        using var sandbox = Examples.With("service");
        Scenario.Play(sandbox, """
            $ service -w nats postgres -r /cart -s web-shop -s ignored -w nats --how
            Start the backends with: docker compose up
            $ ls . web-shop/tests && cd web-shop && service -r '/say "hi"' -r /cart && cat README.md src/routes.js compose.yaml
            .:
            web-shop

            web-shop/tests:
            # Web Shop

            Started on 05 March 2024.

            Routes:
            - `/cart`
            - `/say "hi"`
            // routes.js, started by the service tool
            export const routes = [
              "/say \"hi\"",
              "/cart",
            ];
            services:
              nats:
                image: nats:2
                environment: [TZ=UTC]
              postgres:
                image: postgres:17
                environment: [TZ=UTC]
            $ service -w oracle
            ! must be one of postgres, mariadb, nats, rabbitmq, valkey, not 'oracle'
            [2]
            """);
    }

    [Fact]
    public void On_a_terminal_a_choice_set_is_a_menu()
    {
        using var sandbox = Examples.With("service");
        using var terminal = new Terminal(sandbox);
        terminal.Start("service --with");
        terminal.WaitFor("valkey");
        terminal.Press("Down", "Enter");
        Assert.Equal(0, terminal.Finish());
        Assert.Contains("image: mariadb:11", sandbox.Read("compose.yaml"), StringComparison.Ordinal);
    }

    // The SDK builds anew at each start of a script that names a project, so only the first run goes by the #! line.
    private static void PlayScript(string name, string words, string output, string transcript)
    {
        Programs.Need("dotnet");
        using var sandbox = new Sandbox();
        using var builder = new Sandbox();
        foreach (System.Collections.DictionaryEntry variable in Environment.GetEnvironmentVariables())
            builder.Variables[(string)variable.Key] = (string)variable.Value;
        (builder.Variables["MSBUILDDISABLENODEREUSE"], builder.Variables["DOTNET_NOLOGO"]) = ("1", "1");
        builder.Variables["SCRIPT"] = Repository.PathOf($"examples/csharp/{name}.cs");

        // Warnings of the restore, such as a new advisory, come first.
        Assert.EndsWith(output, builder.Succeed($"\"$SCRIPT\" {words}", seconds: 900), StringComparison.Ordinal);
        File.CreateSymbolicLink(sandbox.PathOf($"../bin/{name}"), Repository.PathOf($"artifacts/bin/{name}.cs/debug/{name}"));
        Scenario.Play(sandbox, transcript);
    }
}

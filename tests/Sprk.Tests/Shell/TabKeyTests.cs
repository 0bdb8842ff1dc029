using System.Text.RegularExpressions;

namespace Sprk.Tests.Shell;

/// <summary>Real presses of Tab in each shell. What counts is the words that the command then gets.</summary>
public sealed class TabKeyTests
{
    private const string Sprkfile = """
        @choices odd "a two words" "b it's" 'c say "hi"' "d $(touch ran)" "e `touch ran`" f:port:80 "g\\slash" "h *!&;#" i=café "'j'"

         -p, --pick VALUE  choose a value
             @arg VALUE --in odd
             @say {{ value }}
         -s, --some VALUES  choose several
             @arg VALUES --in red,green,blue --many
             @say {{ values | array.join "+" }}
         -o, --open FILE  name a file
             @arg FILE --file
             @say {{ file | string.remove env.HOME | string.remove root }}
         --pass WORDS...  take all: the \ rest
             @arg WORDS --rest
             @say {{ words | array.join "+" }}
         --db:migrate  bring the tables up to date
             @say migrated
        """;

    private static readonly (string Keys, string Said)[] Presses =
    [
        ("sprk --pi\t a\t", "a two words"),
        ("sprk pi\t b\t", "b it's"),
        ("sprk -yp c\t", "c say \"hi\""),
        ("sprk -p d\t", "d $(touch ran)"),
        ("sprk -p e\t", "e `touch ran`"),
        ("sprk -p f:p\t", "f:port:80"),
        ("sprk -p g\t", "g\\slash"),
        ("sprk -p h\t", "h *!&;#"),
        ("sprk -p i=\t", "i=café"),
        ("sprk --pick=a\t", "a two words"),
        ("sprk --pick=f:\t", "f:port:80"),
        ("sprk -p 'a t\t", "a two words"),
        ("sprk -p 'b\t", "b it's"),
        ("sprk -p \"c\t", "c say \"hi\""),
        ("sprk -p \"d\t", "d $(touch ran)"),
        ("sprk -p \"g\t", "g\\slash"),
        ("sprk -p \"h\t", "h *!&;#"),
        ("sprk -p 'd $(touch ran\t", "d $(touch ran)"),
        ("sprk -p \"'\t", "'j'"),
        ("sprk -s red,g\t", "red+green"),
        ("sprk db:m\t", "migrated"),
        ("sprk --db\t", "migrated"),
        ("sprk -o pl\tin\t", "/plain/inner.txt"),
        ("sprk -o my\t\t", "/my docs/it's $5.txt"),
        ("sprk -o ~/no\t", "/notes 1.txt"),
        ("sprk -o $HOME/to\t", "/todo.txt"),
        ("sprk --sprkfile 'other tool' --oth\t", "other"),
        ("./hello --wav\t", "waved"),
    ];

    public static TheoryData<string> Shells => ["bash", "zsh", "fish", "pwsh"];

    [Theory]
    [MemberData(nameof(Shells))]
    public void Tab_finishes_a_word_so_that_the_command_gets_it_unchanged(string shell)
    {
        using var sandbox = Prepare(shell);
        using var terminal = Open(sandbox, shell);
        List<string> wrong = [];
        foreach (var (number, (keys, said)) in Presses.Index())
        {
            // PowerShell leaves the cursor inside a closing quote, so Ctrl-E goes to the end of the line.
            terminal.Enter($"{keys}\u0005 > ../said; echo end {number} .");
            terminal.WaitUntil(
                screen => Regex.IsMatch(screen, $@"^end\s{number}\s\.\nready>", RegexOptions.Multiline),
                $"the end of {keys}"
            );
            if (sandbox.Read("../said") != said + "\n")
                wrong.Add($"{keys} gave {sandbox.Read("../said")}");
        }

        Assert.True(wrong.Count == 0, $"{string.Join('\n', wrong)}\n{terminal.Screen()}");
        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void The_list_of_flags_shows_their_descriptions(string shell)
    {
        using var sandbox = Prepare(shell);
        using var terminal = Open(sandbox, shell);

        // PowerShell's menu, here on Ctrl-T, describes the entry that is selected.
        terminal.Type(
            shell switch
            {
                "bash" => "sprk --p\t\t",
                "pwsh" => "sprk --p\u0014",
                _ => "sprk --p\t",
            }
        );
        terminal.WaitFor("--places");
        Assert.Contains(
            shell == "pwsh" ? "choose a value" : @"take all: the \ rest",
            terminal.WaitFor(shell == "pwsh" ? "choose a value" : "take all"),
            StringComparison.Ordinal
        );
    }

    private static Sandbox Prepare(string shell)
    {
        Programs.Need(shell, "tmux");
        var sandbox = new Sandbox();
        sandbox.Write("Sprkfile", Sprkfile);
        sandbox.Write("other tool", " --other  x\n     @say other\n");
        File.SetUnixFileMode(
            sandbox.Write("hello", "#!/usr/bin/env sprk\n --wave  x\n     @say waved\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute
        );
        foreach (var path in (string[])["plain/inner.txt", "my docs/it's $5.txt", "../home/notes 1.txt", "../home/todo.txt"])
            sandbox.Write(path, "");
        sandbox.Write(
            $"../setup.{(shell == "pwsh" ? "ps1" : shell)}",
            sandbox.Sprk("--completions", shell).Output + sandbox.Sprk("./hello", "--completions", shell).Output
        );
        return sandbox;
    }

    private static Terminal Open(Sandbox sandbox, string shell)
    {
        // Without a folder of generated completions, fish would start to make them from every man page.
        Directory.CreateDirectory(Path.Join(sandbox.Home, ".local/share/fish/generated_completions"));
        Directory.CreateDirectory(Path.Join(sandbox.Home, ".cache/fish/generated_completions"));
        sandbox.Write("../home/.zshrc", "bindkey -e; source ../setup.zsh; PS1='ready> '");
        sandbox.Write("../home/.bashrc", "source ../setup.bash; PS1='ready> '");
        sandbox.Write(
            "../home/profile.ps1",
            ". ../setup.ps1; Set-PSReadLineOption -PredictionSource None; Set-PSReadLineKeyHandler Ctrl+t MenuComplete; function prompt { 'ready> ' }"
        );
        var terminal = new Terminal(sandbox, columns: 120);
        terminal.Start(
            shell switch
            {
                "bash" => "bash --rcfile ~/.bashrc",
                "zsh" => "zsh --no-global-rcs",
                "fish" =>
                    "fish -C 'source ../setup.fish; set fish_autosuggestion_enabled 0; function fish_prompt; echo \"ready> \"; end'",
                _ => "POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off pwsh -NoLogo -NoExit -File ~/profile.ps1",
            }
        );
        terminal.WaitFor("ready>");
        return terminal;
    }
}

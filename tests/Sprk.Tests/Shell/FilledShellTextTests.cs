using System.Globalization;

namespace Sprk.Tests.Shell;

/// <summary>Random values go through every kind of quoting in real shells, and must come out whole, with nothing run.</summary>
public sealed class FilledShellTextTests
{
    private static readonly string[] Tokens =
    [
        .. "'\"`\\$ \t\n\r*?[]{}()<>|&;#!~%=-,@:aé\u2018\u2019\u201C\u201D".Select(character => character.ToString()),
        "😀",
        "$(touch ran)",
        "`touch ran`",
        "; touch ran;",
        "a[$(touch ran)]",
        "$HOME",
        "${SPRK_HOLE_1}",
        "$env:HOME",
        "{{ v }}",
        "\nEOF\n",
        "\nSPRK_END\n",
        "\n'@\n",
        "\n\"@\n",
        "\\\n",
        "--%",
    ];

    // Each prints one record. In what is expected, V stands for the value.
    private static readonly (string Code, string Expected)[] PosixPlaces =
    [
        ("put {{ v }}", "V"),
        ("put a{{ v }}#b{{ v }}", "aV#bV"),
        ("put \"a $e{{ v }}b 'c' \\\" {{ v }}\"", "a Vb 'c' \" V"),
        ("put 'a \"$e\\{{ v }}b'", "a \"$e\\Vb"),
        ("x={{ v }}; put \"$x\"", "V"),
        ("x_{{ 'a' }}={{ v }}; put \"$x_a\"", "V"),
        ("put \"$(printf '%s.' {{ v }} \"{{ v }}\" '{{ v }}')\"", "V.V.V."),
        ("put \"`printf '%s.' {{ v }} '{{ v }}'`\"", "V.V."),
        ("put \"$(case a in a) printf '%s.' {{ v }};; esac){{ v }}\"", "V.V"),
        ("put \"${e:-{{ v }}}\"", "V"),
        ("put ${e:-a{{ v }}}", "aV"),
        ("x={{ v }}.; put \"${x#{{ v }}}\"", "."),
        ("case {{ v }} in {{ v }}) put same;; *) put other;; esac", "same"),
        ("put a # it's {{ v }}", "a"),
        ("put $((1 << 2)){{ v }}", "4V"),
        ("cat <<EOF; put\n'{{ v }}' \"{{ v }}\" \\$ $(printf '%s.' {{ v }}) ${e:-{{ v }}}\nEOF", "'V' \"V\" $ V. V\n"),
        ("cat <<'EOF'; put {{ v }}\n$e `a` \\{{ v }} ${e}{{ v }} \\\nEOF", "$e `a` \\V ${e}V \\\nV"),
        ("cat <<A <<\"B C\" >/dev/null\nit's\nA\n\"\nB C\nput {{ v }}", "V"),
    ];

    private static readonly (string Code, string Expected)[] BashPlaces =
    [
        ("put $'a\\t\\'{{ v }}\\tb'", "a\t'V\tb"),
        ("a=(x {{ v }} y); put \"${a[@]:1:1}\"", "V"),
        ("[[ a == a && {{ v }} == {{ v }} ]] && put same", "same"),
        ("cat <<< {{ v }}; put", "V\n"),
        ("cat <(put {{ v }})", "V"),
        ("x=a; put \"${x/a/{{ v }}}\"", "V"),
        ("f() { local x={{ v }}; put \"$x\"; }; f", "V"),
    ];

    private static readonly (string Code, string Expected)[] PowerShellPlaces =
    [
        ("put {{ v }}", "V"),
        ("put --a={{ v }}/{{ v }}", "--a=V/V"),
        ("put {{ v }}.txt", "V.txt"),
        ("put \"a `\" \"\" '{{ v }}:b\"", "a \" \" 'V:b"),
        ("put 'it''s $e ` \"{{ v }}\"'", "it's $e ` \"V\""),
        ("$x={{ v }}; put $x", "V"),
        ("put \"a$({{ v }} + '{{ v }}')\"", "aVV"),
        ("put <# it's {{ v }} #> a # \"{{ v }}", "a"),
        ("put @\"\n'{{ v }}' \"{{ v }}\"\n\"@", "'V' \"V\""),
        ("put @'\n$e ` '' {{ v }}\n\"@\n'@", "$e ` '' V\n\"@"),
    ];

    [Theory]
    [InlineData("sh")]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void A_value_stays_data_in_every_place_of_a_POSIX_shell(string shell) =>
        Prove(shell, "e=; put() { printf '%s\\0' \"$@\"; }", shell == "sh" ? PosixPlaces : [.. PosixPlaces, .. BashPlaces]);

    [Fact]
    public void A_value_stays_data_in_every_place_of_PowerShell() =>
        Prove("pwsh", "function put { $args | ForEach-Object { [Console]::Out.Write($_ + [char]0) } }", PowerShellPlaces);

    [Theory]
    [InlineData("echo $(( {{ v }} + 1 ))")]
    [InlineData("echo \"$[{{ v }}]\"")]
    [InlineData("for ((i = 0; i < {{ v }}; i++)); do :; done")]
    [InlineData("a=(1); echo ${a[{{ v }}]-}")]
    [InlineData("a[{{ v }}]=1")]
    [InlineData("a=([{{ v }}]=1)")]
    [InlineData("x=abc; echo \"${x:{{ v }}}\"")]
    [InlineData("if [[ a && (1 -lt '{{ v }}') ]]; then :; fi")]
    [InlineData("let x={{ v }}")]
    [InlineData("declare -i x; x={{ v }}")]
    [InlineData("n={{ v }}; echo $((n + 1))")]
    [InlineData("echo $(( $(echo {{ v }}) ))")]
    [InlineData("test -v {{ v }} || true")]
    [InlineData("printf -v x{{ v }} a")]
    [InlineData("read x{{ v }} <<< a")]
    [InlineData("declare x{{ v }}=1")]
    [InlineData("declare -a x={{ v }}")]
    [InlineData("x{{ v }}=1 true")]
    [InlineData("{{ 'n' }}={{ v }}; echo $((n + 1))")]
    [InlineData("export {{ 'n' }}={{ v }}; echo $((n + 1))")]
    [InlineData("{{ 'OPTIND' }}={{ v }}")]
    [InlineData("RANDOM={{ v }}")]
    [InlineData("PS4={{ v }}; set -x; true")]
    [InlineData("echo a >&{{ v }}")]
    [InlineData("eval echo {{ v }}")]
    [InlineData("trap 'echo {{ v }}' EXIT")]
    [InlineData("env bash -ec \"echo {{ v }}\"")]
    [InlineData("echo echo {{ v }} | sh")]
    [InlineData("sh <<< 'echo {{ v }}'")]
    public void Where_bash_would_evaluate_a_value_only_a_harmless_one_gets_through(string line)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("Sprkfile", $"@shell --fill bash\n --go V  go\n     @sh {line}\n");
        Assert.Equal(0, sandbox.Sprk("go", "2").Status);
        var outcome = sandbox.Sprk("go", "a[$(touch ran)]");
        Assert.Equal(1, outcome.Status);
        Assert.Matches(@"Sprkfile:3:\d+: error: .*\[shell-hole\]", outcome.Error);
        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    private static void Prove(string shell, string prelude, (string Code, string Expected)[] places)
    {
        Programs.Need(shell);
        var random = new Random(1709);
        var count = int.Parse(Environment.GetEnvironmentVariable("SPRK_FUZZ_RUNS") ?? "25", CultureInfo.InvariantCulture);
        string NextValue() => string.Concat(random.GetItems(Tokens, random.Next(2, 8)));
        List<string> values = ["", .. Tokens, .. Enumerable.Range(0, count).Select(_ => NextValue())];
        string[] lines = [prelude, "put {{ values }}", "{{ for v in values }}", .. places.Select(place => place.Code), "{{ end }}"];
        var block = string.Join('\n', lines).Replace("\n", "\n         ");
        using var sandbox = new Sandbox();
        sandbox.Variables["POWERSHELL_TELEMETRY_OPTOUT"] = "1";
        sandbox.Variables["POWERSHELL_UPDATECHECK"] = "Off";
        sandbox.Write("Sprkfile", $"@shell --fill {shell}\n --go [VALUES ...]  go\n     @script\n         {block}\n");
        foreach (var batch in values.Chunk(shell == "pwsh" ? 120 : 20))
        {
            var records = sandbox.Succeed("sprk go -- " + Text.ShellWords.Join(batch)).Split('\0');
            Assert.Equal(batch, records.Take(batch.Length));
            var next = batch.Length;
            foreach (var value in batch)
            {
                foreach (var (code, expected) in places)
                    Assert.Equal((code, expected.Replace("V", value)), (code, records[next++]));
            }
        }

        Assert.Equal([sandbox.PathOf("Sprkfile")], Directory.GetFileSystemEntries(sandbox.Work));
    }
}

using System.Text.Json;
using Sprk.Diagnostics;
using Sprk.Directives;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Tests;

public sealed class FuzzTests : IDisposable
{
    private static readonly string[] HoleTokens =
    [
        "{{",
        "}}",
        "{{-",
        "~}}",
        "${{",
        "{{ end }}",
        "{{ else }}",
        "{{ if name }}",
        "{{ for a in list }}",
        "{{ case name }}",
        "{{ when 1 }}",
        "{ALIGN}",
        "{STATE:name}",
        " | ",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ".",
        "..",
        ";",
        ":",
        "?",
        "=",
        "@",
        "$",
        "`",
        "##",
        " do ",
        " ret ",
        " func f ",
        " capture a ",
        " with ",
        " null ",
        " list ",
        " empty ",
    ];

    private readonly Sandbox sandbox = new();

    // With no slash in it, no damaged path leads out of the sandbox.
    private static List<string> Sprkfiles =>
        [
            .. "values filters arguments questions control environment checking transcripts"
                .Split(' ')
                .SelectMany(name => Scenario.ReadAll(File.ReadAllText(Repository.PathOf($"tests/scenarios/{name}.txt"))))
                .Select(scenario => scenario.Files.GetValueOrDefault("Sprkfile")?.Replace('/', '-'))
                .OfType<string>(),
        ];

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Any_Sprkfile_is_checked_with_every_fault_inside_it() =>
        new Fuzzer(
            Sprkfiles,
            [
                .. HoleTokens,
                .. DirectiveList.All.SelectMany(Spellings),
                " -x, --word [A [B...]]  text\n",
                "--word",
                "[",
                "...",
                "<a>",
                "\n$ sprk ",
            ]
        ).Run(500, text =>
        {
            var lines = File.ReadAllText(sandbox.Write("Sprkfile", text)).Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
            var (status, output, error) = sandbox.Sprk("--sprk-check", "Sprkfile", "--sprk-json");
            Assert.True(error.Length == 0, error);
            using var report = JsonDocument.Parse(output);
            foreach (var fault in report.RootElement.GetProperty("faults").EnumerateArray())
            {
                Assert.True(
                    fault.GetProperty("code").GetString() != Codes.Failed && fault.GetProperty("file").GetString() == "Sprkfile",
                    $"{fault}"
                );
                Assert.InRange(
                    fault.GetProperty("column").GetInt32(),
                    1,
                    lines[fault.GetProperty("line").GetInt32() - 1].Length + 1
                );
            }

            Assert.DoesNotContain($"[{Codes.Failed}]\n", sandbox.Sprk("--help").Error, StringComparison.Ordinal);
            return status == 0;
        });

    [Fact]
    public void Any_text_is_filled_or_has_a_fault_inside_it() =>
        new Fuzzer(
            [.. Sprkfiles.SelectMany(file => file.Split('\n')).Where(line => line.Contains("{{", StringComparison.Ordinal))],
            HoleTokens
        ).Run(5000, text => Reads(text, source =>
            {
                var holes = HoleScanner.Scan(text, new(source, 0, text.Length), Delimiters.Default, asLines: true);
                Assert.All(holes.Uses, use => AssertInside(source, use.Place));
                holes.Evaluate(new AnyNames());
            }));

    [Fact]
    public void Any_env_file_is_read_or_has_a_fault_inside_it() =>
        new Fuzzer(
            ["# note\nA=1\nexport B = \"two\\n${A}\" # remark\n", "C='it''s'\nD=${C:-none}${E}\n\nF=\"a\nb\""],
            ["${", "}", ":-", "=", "export ", "${A}", "$"]
        ).Run(20000, text => Reads(text, source => new DotEnv(source, _ => null).Read()));

    [Fact]
    public void Any_command_line_runs_or_is_refused_as_usage()
    {
        var tool = Tool.Parse(
            """
             -n, --number N [MORE...]  numbers
                 @arg N --int
                 @say {{ n }} {{ more }}
             -k, --kind [KIND [FLAG]]  kinds
                 @arg KIND --in a,b --many --default a
                 @arg FLAG --bool
                 @say {{ kind }} {{ flag }} {{ options.q }}
             -p, --pass FILE [REST...]  the rest
                 @arg FILE --file
                 @arg REST --rest
                 @say {{ file }} {{ rest }}
             -q  quiet
            """
        );
        sandbox.Write("f", "");
        new Fuzzer(
            [
                "-n 1 two -qk a,b yes",
                "number -5 -- -k",
                "--kind=b --pass f -x -- y",
                "-y --show all --answer a=b -k",
                "--dry-run --json -V",
            ],
            ["-", "--", " -", " -- ", "=", ",", " -h", " --sprk-", "-k", "-n", "\0"]
        ).Run(3000, line =>
        {
            var (status, output, error) = sandbox.InProcess(context => tool.RunAsync(line.Split(' '), context));
            Assert.True(
                status == 0 || (status == 2 && output.Length == 0 && error.Contains($"[{Codes.Usage}]", StringComparison.Ordinal)),
                $"{status}: {error}"
            );
            return status == 0;
        });
    }

    private static IEnumerable<string> Spellings(DirectiveSpec directive) =>
        [
            $"\n{directive.Usage}\n",
            $"\n     {directive.Usage}\n",
            $"@{directive.Name} ",
            .. directive.Shape.Switches.Select(one => $" {one.Name} "),
        ];

    private static bool Reads(string text, Action<Source> read)
    {
        var source = new Source("input", text);
        try
        {
            read(source);
            return true;
        }
        catch (SprkException refusal)
        {
            AssertInside(source, refusal.Fault.Place);
            Assert.StartsWith("input:", refusal.Message, StringComparison.Ordinal);
            return false;
        }
    }

    private static void AssertInside(Source source, SourceRange place)
    {
        Assert.Same(source, place.Source);
        Assert.InRange(place.Offset, 0, source.Text.Length - place.Length);
    }

    private sealed record AnyNames : Names
    {
        public override IEnumerable<string> Known => ["name"];

        public override DateTimeOffset Now => DateTimeOffset.UnixEpoch;

        public override CancellationToken Cancellation => default;

        public override bool TryGet(string name, out object value)
        {
            value = (name.Length % 4) switch
            {
                0 => Values.List(["a", 1]),
                1 => 2,
                2 => null,
                _ => "some text",
            };
            return !ScriptLibrary.Has(name);
        }

        public override string Variable(Piece piece, HoleText text) => piece.Key;

        public override bool FileExists(string path) => false;
    }
}

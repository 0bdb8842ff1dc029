using System.Globalization;

namespace Sprk.Tests.Support;

/// <summary>Feeds a reader with damaged copies of good inputs. The seed is fixed; SPRK_FUZZ_RUNS sets how many there are.</summary>
internal sealed class Fuzzer(IReadOnlyList<string> corpus, string[] tokens)
{
    private static readonly string[] Awkward =
    [
        "\n",
        "\r\n",
        "\t",
        " ",
        "\"",
        "'",
        "\\",
        "#",
        "é",
        "😀",
        "\u00A0",
        "\u201C",
        "\u2014",
        "\u0301",
        "\e",
        "-1",
        "99999999999",
    ];

    private readonly Random random = new(1709);

    /// <summary>The reader returns whether it accepted the input; both must happen, or the inputs test little.</summary>
    public void Run(int runs, Func<string, bool> read)
    {
        runs = Environment.GetEnvironmentVariable("SPRK_FUZZ_RUNS") is { Length: > 0 } given
            ? int.Parse(given, CultureInfo.InvariantCulture)
            : runs;
        var (input, done, accepted) = ("", 0, 0);
        Exception failure = null;
        var worker = new Thread(() =>
            failure = Record.Exception(() =>
            {
                for (; done < runs; Interlocked.Increment(ref done))
                    accepted += read(input = Next()) ? 1 : 0;
            })
        )
        {
            IsBackground = true,
        };
        worker.Start();
        for (var seen = -1; !worker.Join(TimeSpan.FromMinutes(1)); seen = done)
            Assert.True(done != seen, $"No end for input {done}:\n{input}");
        Assert.True(failure is null, $"Input {done}:\n{input}\n---\n{failure}");
        Assert.InRange(accepted, 1, runs - 1);
        TestContext.Current.TestOutputHelper.WriteLine($"{runs} inputs, {accepted} accepted");
    }

    private string Next()
    {
        var text = Pick(corpus);
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var (start, end) = Stretch(text);
            var other = Pick(corpus);
            var (from, to) = Stretch(other);
            text = random.Next(20) switch
            {
                0 => text[..start],
                < 4 => text[..start] + text[end..],
                < 7 => text.Insert(start, Pick(Awkward)),
                < 11 => text.Insert(start, Pick(tokens)),
                < 14 => text[..start] + Pick(tokens) + text[end..],
                < 17 => text.Insert(start, other[from..to]),
                _ => text.Insert(text.LastIndexOf('\n', Math.Min(start, text.Length - 1)) + 1, Pick(other.Split('\n')) + "\n"),
            };
        }

        return text;
    }

    private (int Start, int End) Stretch(string text)
    {
        var start = random.Next(text.Length + 1);
        return (start, Math.Min(start + random.Next(1, 1 << random.Next(1, 7)), text.Length));
    }

    private string Pick(IReadOnlyList<string> all) => all[random.Next(all.Count)];
}

using CsCheck;
using Sprk.Tests.Safety;
using Sprk.Text;

namespace Sprk.Tests;

/// <summary>A list that grows without being copied gives what Scriban's copies give. In a run with a secret, it is copied.</summary>
public sealed class ListGrowthTests
{
    private static readonly Gen<string> Name = OneOf("a", "b");

    private static readonly Gen<string> Operand = OneOf(
        "1", "'xy'", "null", "empty", "[]", "[2, [3]]", "{k: 1}", "(1..2)", "a", "b", "a.size", "(a[0])", "(b | array.last)"
    );

    private static readonly Gen<string> Growth = OneOf(
            "L | array.add X", "array.add L X", "L | array.add_range X", "array.concat L X", "array.concat X L", "L + [X]", "[X] + L",
            "L + X", "L | array.insert_at 0 X", "array.insert_at L 0 X", "L | array.insert_at 1 X", "L | array.add X | array.add 9",
            "(L | array.insert_at 0 8) | array.concat X", "L | array.add X | array.uniq", "L | array.add", "L | array.add value: X",
            "L.size > 2 ? L : (L | array.add X)", "(L)"
        )
        .Select(Name, Operand, (form, list, operand) => form.Replace("L", list).Replace("X", operand));

    private static readonly Gen<string> Statement = Gen.Frequency(
        (4, Name.Select(Growth, (name, growth) => $"{name} = {growth}")),
        (1, OneOf("b = a", "kept = kept | array.add a", "a[0] = i", "a = [i]", "a.size", "kept = [b]", "a += [i]"))
    );

    [Fact]
    public void State_that_grows_has_the_same_values_and_the_earlier_ones_stay() =>
        Seeded.Check(Name.Select(Growth).Array[1, 8], 1000, steps =>
        {
            List<string> Outcomes(State state)
            {
                List<object> seen = [];
                state.All["a"] = Evaluate("[{k: 0}]", state);
                state.All["b"] = Evaluate("['b']", state);
                foreach (var (name, growth) in steps)
                {
                    state.All[name] = Evaluate(growth, state);
                    seen.Add(state.All[name]);
                    seen.Add(Evaluate("a | array.concat b | array.concat a | array.uniq | array.size", state));
                    seen.Add(Evaluate("a[0] = 1", state));
                }

                return seen.ConvertAll(JsonText.Compact);
            }

            Assert.Equal(Outcomes(new(Copies: true)), Outcomes(new(Copies: false)));
        });

    [Fact]
    public void A_list_that_grows_in_the_loops_of_a_hole_has_the_same_items_under_every_name() =>
        Seeded.Check(Statement.Array[1, 2].Select(Statement), 3000, (statements) =>
        {
            var (inner, outer) = statements;
            var loops = $"for i in 1..2; {outer}; for j in 1..2; {string.Join("; ", inner)}; end; end";
            var code = $"a = [0]; b = ['b']; kept = [a, b]; {loops}; [a, b, kept] | to_json";
            Assert.Equal(Evaluate(code, new(Copies: true)), Evaluate(code, new(Copies: false)));
        });

    private static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    // A fault counts as a value, since it must be the same too.
    private static object Evaluate(string code, State state)
    {
        var text = "{{ " + code + " }}";
        try
        {
            return HoleScanner.Scan(text, new(new("input", text), 0, text.Length), Delimiters.Default, false).Evaluate(state);
        }
        catch (SprkException failure)
        {
            return $"{failure.Code}: {failure.Fault.Message}";
        }
    }

    private sealed record State(bool Copies) : Names
    {
        public Dictionary<string, object> All { get; } = [];

        public override Secrets Secrets { get; } = new();

        public override bool MayLearnSecret => Copies;

        public override IEnumerable<string> Known => All.Keys;

        public override DateTimeOffset Now => DateTimeOffset.UnixEpoch;

        public override CancellationToken Cancellation => default;

        public override bool TryGet(string name, out object value) => All.TryGetValue(name, out value);

        public override string Variable(Piece piece, HoleText text) => null;

        public override bool FileExists(string path) => false;
    }
}

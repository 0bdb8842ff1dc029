using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Tests;

public sealed class HoleTests
{
    [Theory]
    [InlineData("<p style={{ opacity: 0.5, color: name }} />")]
    [InlineData("<p style={{color:name}} a={{ 'aria-x': 1 }} b={{ [key]: 1 }} c={{ ...rest }} d={{ name, on }} />")]
    [InlineData("<A sx={{\n  // why\n  /* so */ '&:hover': { top: 0 },\n}} html={{ __html: name }} end={{ end: true }} />")]
    [InlineData("{{0}} {{ 0 }} {{-1}} {{0.0f}} {{0xFF}} {{1e-3}} {{.5}} {{}} {{ }} {{{0}}} {{{}}}")]
    [InlineData("int a[2][2] = {{1, 2}, {3, 4}}, b[2][1] = {{-1}, {2}}, c[1][1][2] = {{{1,2}}};")]
    [InlineData("bool a[2][2] = {{false}}; char b[1][1] = {{'x'}}; m = {{\"a\", 1}, {\"b\", 2}};")]
    [InlineData("want := [][]string{{\"a\"}}")]
    [InlineData("{{#each items}}\n{{this}} {{this.id}} {{@index}} {{../up}}\n{{else}}\nnone\n{{/each}}\n")]
    [InlineData("{{#a}}{{.}}{{/a}}{{^a}}no{{/a}} {{> card}} {{!-- it's a note --}} {{~#if a~}}x{{~else~}}y{{~/if~}}")]
    [InlineData("${{ name }} ${{ format('{{0}}', x) }} ${{{ name }}}")]
    public void The_braces_of_other_languages_stay_text(string text) => Assert.Equal(text, Fill(text));

    [Theory]
    [InlineData("import {{{ name }}} from", "import {Cart} from")]
    [InlineData("{{{name|lower_case}}} {{{{ name }}}} {{{ name }}: 1} {a: {{ name }}}", "{cart} {{Cart}} {Cart: 1} {a: Cart}")]
    [InlineData("style={{ color: \"{{ name }}\" }}", "style={{ color: \"Cart\" }}")]
    [InlineData("{{#if a}}{{ if off }}x{{ else }}{{ name }}{{ end }}{{else}}y{{/if}}", "{{#if a}}Cart{{else}}y{{/if}}")]
    [InlineData("{{ if off }}{{#a}}{{ else }}b{{ end }}", "b")]
    [InlineData("a{{ # note }}{{# note }}{{## long ##}}b", "ab")]
    [InlineData("{{{a: 1} | to_json}} {{ {a: 1}.a }} {{ [1, 2] }} {{[[1], [3]]}} {{1..2}}", "{\"a\":1} 1 [1, 2] [[1], [3]] [1, 2]")]
    [InlineData("{{ on ? name : 1 }} {{!on}} {{1+2}} {{\"{{\"}} {{ \"a: b\" }} {{\"a\"}}", "Cart false 3 {{ a: b a")]
    [InlineData("{{ $x = 2 }}{{ $x }}{{ for $i in 1..2 }}{{ $i }}{{ end }}{{ func f; ret $0; end }}{{ f 7 }}", "2127")]
    public void Holes_are_filled_beside_them(string text, string expected) => Assert.Equal(expected, Fill(text));

    [Theory]
    [InlineData("{{ $slot }}")]
    [InlineData("{{ $route.params.id }}")]
    [InlineData("{{ this.title }}")]
    [InlineData("{{ .Values.name }}")]
    [InlineData("{{- name: 1 }}")]
    [InlineData("{{ name: }}")]
    [InlineData("{{ #each items }}x{{/each}}")]
    [InlineData("$\"{{ {name} }}\"")]
    [InlineData("{{ name } and more")]
    public void Braces_that_are_neither_are_refused(string text) => Assert.Equal(Codes.Syntax, Refusal(text).Code);

    [Fact]
    public void A_number_on_a_steps_line_is_a_hole_unless_it_is_tight_inside_a_word() =>
        Assert.Equal("1 2 g={{0}};", Fill("{{1}} {{ 2 }} g={{0}};", isContent: false));

    [Theory]
    [InlineData("twenty > 8 && 8 < twenty && twenty == 20 && twenty != 2 && twenty >= 20.0 && twenty < 100")]
    [InlineData("'08' == 8 && '1.50' == 1.5 && '-3' < 2 && ' 7 ' == 7 && '1e3' == 1000 && '2.5' > 2")]
    [InlineData("'9007199254740993' > 9007199254740992 && '99999999999999999999' > 1")]
    [InlineData("twenty < '8' && '1.10' != '1.1' && nothing != 0")]
    [InlineData("name | lower_case == 'cart'")]
    [InlineData("name | lower_case | string.size > 3")]
    [InlineData("name | lower_case == 'cart' && on")]
    [InlineData("(name | lower_case) == 'cart' && (file_exists 'here') && file_exists('here')")]
    [InlineData("on && file_exists 'here'")]
    [InlineData("!(file_exists 'gone')")]
    [InlineData("name == 'Cart' | to_json")]
    public void A_condition_means_what_it_looks_like(string condition) => Assert.Equal("true", Fill("{{ " + condition + " }}"));

    [Theory]
    [InlineData("name == 1")]
    [InlineData("8 < '1.2.3'")]
    [InlineData("'' > 0")]
    [InlineData("'NaN' != 0")]
    [InlineData("'1,000' > 5")]
    public void Other_text_cannot_be_compared_with_a_number(string condition) =>
        Assert.Equal(Codes.TypeMismatch, Refusal("{{ " + condition + " }}").Code);

    [Theory]
    [InlineData("file_exists 'here' && on")]
    [InlineData("file_exists 'here' || file_exists 'gone'")]
    [InlineData("off || file_exists 'here' && on")]
    [InlineData("string.size name > 3")]
    [InlineData("name | string.starts_with 'C' && on")]
    [InlineData("'cart' == name | lower_case")]
    [InlineData("on && name | lower_case == 'cart'")]
    [InlineData("name | string.size > 0 && name | string.size < 9")]
    [InlineData("!name | string.contains 'x'")]
    public void A_condition_that_would_be_read_otherwise_is_refused(string condition) =>
        Assert.Contains("parentheses", Refusal("{{ " + condition + " }}").Hint, StringComparison.Ordinal);

    [Theory]
    [InlineData("a\n{{ if off }}\nb\n{{ else }}\nc\n{{ end }}\nd\n", "a\nc\nd\n")]
    [InlineData("a\n  {{ if on }}\n  b\n  {{ end }}\n  d\n", "a\n  b\n  d\n")]
    [InlineData("{{ for n in 1..2 }}\nb\n{{ end }}\nd\n", "b\nb\nd\n")]
    [InlineData("a\n{{ if on }}\n{{ if off }}\nb\n{{ end }}\nc\n{{ end }}\nd\n", "a\nc\nd\n")]
    [InlineData("a\n{{ if on }}\nb\n{{ end }}\n{{ if off }}\nc\n{{ end }}\nd\n", "a\nb\nd\n")]
    [InlineData("a\n{{ if off }}\nb\n{{ end }}\n{{ # note }}\n{{ if on }}\nc\n{{ end }}\n", "a\nc\n")]
    [InlineData("a\n{{ case 2 }}\n{{ when 1 }}\nb\n{{ when 2 }}\nc\n{{ end }}\nd\n", "a\nc\nd\n")]
    public void Any_mix_of_trimmed_and_vanishing_lines_gives_the_same_lines(string text, string expected)
    {
        var parts = text.Split("{{");
        for (var trimmed = 0; trimmed < 1 << (parts.Length - 1); trimmed++)
        {
            var mixed = parts[0] + string.Concat(parts.Skip(1).Select((part, i) => ((trimmed >> i) % 2 == 1 ? "{{-" : "{{") + part));
            Assert.Equal((mixed, expected), (mixed, Fill(mixed)));
            Assert.Equal((mixed, expected.Replace("\n", "\r\n")), (mixed, Fill(mixed.Replace("\n", "\r\n"))));
        }
    }

    [Theory]
    [InlineData("a\n{{- if off }} b\n{{ end }}\nd", "a\nd")]
    [InlineData("a\n{{- if on }} b\n{{ end }}\nd", "a b\nd")]
    [InlineData("a\n{{- if off }}\nb\n{{ end -}}\nd", "a\nd")]
    [InlineData("a\n{{- for n in 1..2 -}}\n{{ n }}\n{{- end -}}\nd", "a12d")]
    [InlineData("{{ for n in 1..2 -}}\n{{ n }},\n{{- end }}\nd", "1,2,\nd")]
    [InlineData("a: {{ if on }}b\n{{- else }}c\n{{- end }}\nd", "a: b\nd")]
    [InlineData("a\n\n{{- if on }}\nb\n{{ end }}\nd", "a\nb\nd")]
    public void Lines_join_only_where_the_marks_ask_for_it(string text, string expected) => Assert.Equal(expected, Fill(text));

    private static Fault Refusal(string text) => Assert.Throws<SprkException>(() => Fill(text)).Fault;

    private static string Fill(string text, bool isContent = true) =>
        HoleScanner.Scan(text, new(new("input", text), 0, text.Length), Delimiters.Default, isContent).Fill(new SampleNames());

    private sealed record SampleNames : Names
    {
        private static readonly Dictionary<string, object> All = new()
        {
            ["name"] = "Cart",
            ["twenty"] = "20",
            ["on"] = true,
            ["off"] = false,
            ["nothing"] = null,
        };

        public override IEnumerable<string> Known => All.Keys;

        public override DateTimeOffset Now => DateTimeOffset.UnixEpoch;

        public override CancellationToken Cancellation => default;

        public override bool TryGet(string name, out object value) => All.TryGetValue(name, out value);

        public override string Variable(Piece piece, HoleText text) => null;

        public override bool FileExists(string path) => path == "here";
    }
}

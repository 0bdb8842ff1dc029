using CsCheck;
using Sprk.Diagnostics;
using Sprk.Tests.Safety;
using Sprk.Text;

namespace Sprk.Tests.Formats;

public sealed class DotEnvTests
{
    private static readonly Dictionary<string, string> Outer = new()
    {
        ["SET"] = "yes",
        ["EMPTY"] = "",
        ["_"] = "/bin/sprk",
    };

    [Theory]
    [InlineData("${SET-d} ${EMPTY-d} ${NONE-d}", "yes  d")]
    [InlineData("${SET:-d} ${EMPTY:-d} ${NONE:-d}", "yes d d")]
    [InlineData("${SET+x}|${EMPTY+x}|${NONE+x}", "x|x|")]
    [InlineData("${SET:+x}|${EMPTY:+x}|${NONE:+x}", "x||")]
    [InlineData("${SET:?why}|${EMPTY?why}", "yes|")]
    [InlineData("${NONE:-${NONE:-${SET}/a}/b}/c", "yes/a/b/c")]
    [InlineData("${SET:-${NONE}}/c", "yes/c")]
    [InlineData("${SET:-${NONE:?only when needed}}", "yes")]
    [InlineData("${SET:+--flag=$SET}", "--flag=yes")]
    [InlineData("${NONE:-{\"a\":{}}} ${SET:-{\"a\":{}}}", "{\"a\":{}} yes")]
    [InlineData("${NONE:-x{y}", "x{y")]
    [InlineData("${NONE:-http://h:1/a-b?c+d}", "http://h:1/a-b?c+d")]
    [InlineData("\"${NONE:-a\\nb \\$SET}\"", "a\nb $SET")]
    [InlineData("$SET/$SET$SET.${SET}x|$EMPTY|", "yes/yesyes.yesx||")]
    [InlineData("\"\\\\$SET\"", "\\yes")]
    public void A_reference_is_expanded(string written, string value) => Assert.Equal(value, Read($"V={written}")["V"]);

    [Theory]
    [InlineData("pa$word$")]
    [InlineData("$2y$10$SETx/abc")]
    [InlineData("pa$$SET")]
    [InlineData("pa\\$SET")]
    [InlineData("pa$_!")]
    [InlineData("a${b ${} ${SET ${user.home} ${SET/a/b} ${SET:}")]
    [InlineData("C:\\new\\'s")]
    [InlineData("a \"b\" 'c'#d")]
    public void What_is_no_reference_stays_as_written(string written) => Assert.Equal(written, Read($"V={written}")["V"]);

    [Theory]
    [InlineData(@"'it\'s'", "it's")]
    [InlineData(@"'a \'b\''", "a 'b'")]
    [InlineData(@"'dogs\'' # it's", "dogs'")]
    [InlineData(@"'a\'#b'", "a'#b")]
    [InlineData("'a \\'b\\'\nc'", "a 'b'\nc")]
    [InlineData(@"'C:\dir\'", @"C:\dir\")]
    [InlineData(@"'C:\dir\' # it's", @"C:\dir\")]
    [InlineData(@"'C:\'""$SET""", @"C:\yes")]
    [InlineData(@"'\\host\n$SET'", @"\\host\n$SET")]
    [InlineData("'O'\"'\"'Brien'", "O'Brien")]
    [InlineData("\"it\\'s \\\"so\\\"\"", "it's \"so\"")]
    [InlineData("\"C:\\bin\"", "C:\\bin")]
    [InlineData("\"$SET\"/bin/$SET # remark", "yes/bin/yes")]
    [InlineData(@"'a'\ 'b'", "a b")]
    [InlineData("\"a\"#remark", "a")]
    public void Quotes_hold_a_value_and_end_with_it(string written, string value)
    {
        var values = Read($"V={written}\nNEXT='x'\n");
        Assert.Equal(value, values["V"]);
        Assert.Equal("x", values["NEXT"]);
    }

    [Theory]
    [InlineData("V=1\nV\nexport V\nOTHER # remark", "V", "1")]
    [InlineData("V: a=b", "V", "a=b")]
    [InlineData("export V:", "V", "")]
    [InlineData("'V' = 1", "V", "1")]
    [InlineData("export=1", "export", "1")]
    [InlineData("Logging:Level=Debug", "Logging:Level", "Debug")]
    [InlineData("hosts[0].name=a", "hosts[0].name", "a")]
    [InlineData("app-name=a\napp-name=${app-name}b", "app-name", "ab")]
    public void A_line_sets_its_name_and_no_other(string text, string name, string value) =>
        Assert.Equal(KeyValuePair.Create(name, value), Assert.Single(Read(text)));

    [Theory]
    [InlineData("V=${NONE?}", "NONE is not set")]
    [InlineData("V=${EMPTY:?ask for $SET}", "EMPTY is empty: ask for $SET")]
    [InlineData("V:=1", "expected NAME=VALUE")]
    [InlineData("https://localhost/", "expected NAME=VALUE")]
    [InlineData("=1", "expected NAME=VALUE")]
    [InlineData("V=\"{\"a\":1}\"", "expected the end of the line after the closing quote")]
    [InlineData("V='it's'", "expected the end of the line after the closing quote")]
    [InlineData("V='a' b", "expected the end of the line after the closing quote")]
    [InlineData("V=\"a\";", "expected the end of the line after the closing quote")]
    [InlineData("V=\"a\n# say \"hi", "expected the end of the line after the closing quote")]
    [InlineData("V='it\\'s", "this quote is never closed")]
    public void What_cannot_be_read_is_refused(string text, string message) =>
        Assert.Equal(message, Assert.Throws<SprkException>(() => Read(text)).Fault.Message);

    [Fact]
    public void Defaults_may_be_long_but_not_nested_without_end()
    {
        var longDefault = new string('x', 10_000);
        Assert.Equal(longDefault, Read($"V=${{NONE:-{longDefault}}}")["V"]);
        var nested = string.Concat(Enumerable.Repeat("${NONE:-", 10_000)) + new string('}', 10_000);
        Assert.Equal(Codes.Limit, Assert.Throws<SprkException>(() => Read($"V={nested}")).Code);
    }

    [Fact]
    public void Any_text_that_shell_quote_writes_is_read_back()
    {
        var piece = Gen.OneOf("'", "'", "\\", "\\", "\"", " ", "\n", "\t", "#", "a", "é", "-", "=", "$SET", "${SET}", "`");
        var text = piece.Array[0, 8].Select(pieces => string.Concat(pieces));
        Seeded.Check(text.Array[2], 20_000, texts =>
        {
            var values = Read($"A={ShellWords.Quote(texts[0])}\nB={ShellWords.Quote(texts[1])} # it's\n");
            Assert.Equal(texts, new[] { values["A"], values["B"] });
        });
    }

    private static Dictionary<string, string> Read(string text) => new DotEnv(new(".env", text), Outer.GetValueOrDefault).Read();
}

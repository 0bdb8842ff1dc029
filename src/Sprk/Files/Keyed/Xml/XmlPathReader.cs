using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Reads an XPath in which marks stand for the values of holes, so that no value is read as syntax.</summary>
internal sealed class XmlPathReader(string text, HoleMarks marks, SourceRange place)
{
    private const string Hint = "write steps such as /a/b[@name='value']/c[child='value']/d[2], and perhaps /@name at the end";

    private int at;

    public XmlPath Read()
    {
        List<PathStep> steps = [];
        do
        {
            Expect("/");
            if (steps.Count > 0 && Take("@"))
            {
                var attribute = ReadName();
                return at == text.Length ? new(steps, attribute) : throw Needs("to end");
            }

            steps.Add(ReadStep());
        } while (at < text.Length);
        return new(steps, null);
    }

    private PathStep ReadStep()
    {
        var name = ReadName();
        List<ElementTest> tests = [];
        while (Take("["))
        {
            if (ReadPosition() is { } position)
            {
                Expect("]");
                return new(name, tests, position);
            }

            do
            {
                tests.Add(ReadTest(name));
            } while (Take("and "));
            Expect("]");
        }

        return new(name, tests, null);
    }

    private int? ReadPosition()
    {
        var start = at;
        var isNumber = int.TryParse(ReadWord(), NumberStyles.None, CultureInfo.InvariantCulture, out var position);
        if (isNumber && position > 0)
            return position;
        at = start;
        return isNumber ? throw Needs("a position from 1") : null;
    }

    private ElementTest ReadTest(string element)
    {
        if (Take("not("))
        {
            Expect("@");
            var absent = ReadName();
            Expect(")");
            return new(TestKind.NoAttribute, absent, "");
        }

        if (Take(".") || Take("text()"))
            return new(TestKind.OwnText, "", ReadValue());
        var isAttribute = Take("@");
        var name = ReadName();
        var ignoresCase = isAttribute && MsBuildRules.IsPackageId(element, name);
        return new(isAttribute ? TestKind.Attribute : TestKind.Child, name, ReadValue(), ignoresCase);
    }

    private string ReadValue()
    {
        Expect("=");
        if (!Take("'") && !Take("\""))
            throw Needs("a value in quotes");
        var end = text.IndexOf(text[at - 1], at);
        if (end < 0)
            throw Needs("a closing quote");
        var value = marks.Restore(text[at..end]);
        at = end + 1;
        return value;
    }

    private string ReadName()
    {
        var start = at;
        var name = ReadWord();
        if (XmlSyntax.IsName(name))
            return name;
        at = start;
        throw Needs("a name");
    }

    private string ReadWord()
    {
        SkipSpaces();
        var start = at;
        while (at < text.Length && (text[at] == HoleMarks.Edge || XmlSyntax.IsNameCharacter(text[at])))
            at++;
        return marks.Restore(text[start..at], (value, _) => XmlHoles.RequireName(value));
    }

    private void SkipSpaces()
    {
        while (at < text.Length && text[at] == ' ')
            at++;
    }

    private bool Take(string token)
    {
        SkipSpaces();
        var isNext = text.AsSpan(at).StartsWith(token);
        if (isNext)
            at += token.Length;
        return isNext;
    }

    private void Expect(string token)
    {
        if (!Take(token))
            throw Needs($"'{token}'");
    }

    private SprkException Needs(string what)
    {
        var where = at == 0 ? "at its start" : $"after {marks.Restore(text[..at])}";
        return new(Codes.BadXml, $"this XPath needs {what} {where}", place, Hint);
    }
}

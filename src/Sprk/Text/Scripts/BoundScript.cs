using Scriban.Parsing;
using Scriban.Syntax;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>A text's holes as one Scriban script, in which each plain part is only a numbered slot.</summary>
internal sealed class BoundScript
{
    private readonly HoleText text;
    private readonly int[] starts;
    private readonly Script script;

    public BoundScript(HoleText text)
    {
        this.text = text;
        starts = new int[text.Pieces.Count];
        var code = new StringBuilder();
        var afterCase = false;
        for (var i = 0; i < starts.Length; i++)
        {
            var piece = text.Pieces[i];
            starts[i] = code.Length;
            if (piece.Kind == PieceKind.Hole)
                afterCase = HoleScanner.StartsWithWord(piece.Text.AsSpan().TrimStart(), "case") && !piece.Text.Contains("when");

            // Scriban allows nothing between "case" and its first "when".
            if (piece.Kind == PieceKind.Hole)
                code.Append(piece.Text);
            else if (!afterCase)
                code.Append(Script.SlotCode);
            code.Append('\n');
        }

        script = Script.For(code.ToString(), text, starts);
        if (script.Error is { } error)
        {
            if (error.IsLimit)
                throw Limits.TooDeep("expressions or blocks", PlaceOf(error.Span));
            throw new SprkException(ScriptSyntax.Explain(error.Message, PlaceOf(error.Span), text));
        }

        var pitfall = script.Pitfall;
        if (pitfall is null && text.IsContent)
            pitfall = script.ForeignName;
        if (pitfall is not null)
            throw new SprkException(Codes.Syntax, pitfall.Message, PlaceOf(pitfall.Span), pitfall.Hint);
    }

    public HoleText Text => text;

    public bool MakesSecret => script.MakesSecret;

    public NameUse[] Uses => [.. script.Readings.ConvertAll(UseOf)];

    public bool PreventsContextReuse => script.PreventsContextReuse;

    public Dictionary<ScriptNode, ListGrowth> Growths => script.Growths;

    public bool IsRange =>
        script.Expression
            is ScriptBinaryExpression { Operator: ScriptBinaryOperator.RangeInclude or ScriptBinaryOperator.RangeExclude };

    public ValueKind KindOf(Func<NameUse, ValueKind> ofName) => new ScriptKinds(ofName).Of(script.Expression);

    public void Run(Names names, Filling filling) => ScriptRun.Evaluate(this, script.Body, names, filling);

    public object? Evaluate(Names names)
    {
        var filling = new Filling(text, names, null);
        var value = ScriptRun.Evaluate(this, (ScriptNode?)script.Expression ?? script.Body, names, filling);
        return script.Expression is null ? filling.Finish() : value;
    }

    public SourceRange PlaceOf(SourceSpan span)
    {
        // Scriban gives the end of the code no offset.
        var offset = span.Start.Offset < 0 ? int.MaxValue : span.Start.Offset;
        var found = Array.BinarySearch(starts, offset);
        var index = found >= 0 ? found : ~found - 1;
        while (index > 0 && text.Pieces[index].Kind != PieceKind.Hole)
            index--;
        var hole = text.Pieces[index];
        var skip = Math.Clamp(offset - starts[index], 0, hole.Text.Length);
        return hole.Place.Slice(skip, Math.Clamp(span.Length, 0, hole.Text.Length - skip));
    }

    private NameUse UseOf(Script.Reading reading) =>
        new(reading.Name, PlaceOf(reading.Span), reading.Member, PlaceOf(reading.MemberSpan), reading.Role, reading.Given);
}

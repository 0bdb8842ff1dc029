using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>A text with holes, ready to fill. Holes that only name a value and sprk's own filters never reach Scriban.</summary>
internal sealed class HoleText(List<Piece> pieces, SourceRange place)
{
    private const int MostUsesOfFaulty = 1000;

    private PlainHole?[]? plain;
    private BoundScript? script;

    public List<Piece> Pieces { get; } = pieces;

    public SourceRange Place { get; } = place;

    /// <summary>Whether it is a block or a file, and not a part of a step's line.</summary>
    public bool IsContent { get; init; }

    public bool HasHoles => Pieces.Exists(piece => piece.Kind == PieceKind.Hole);

    public bool IsOneHole => Pieces is [{ Kind: PieceKind.Hole }];

    /// <summary>The text, if nothing in it can be filled.</summary>
    public string? Literal =>
        Pieces switch
        {
            [] => "",
            [{ Kind: PieceKind.Literal } only] => only.Text,
            _ => Pieces.TrueForAll(piece => piece.Kind == PieceKind.Literal)
                ? string.Concat(Pieces.Select(piece => piece.Text))
                : null,
        };

    /// <summary>What the holes read. Throws their syntax faults.</summary>
    public NameUse[] Uses =>
        Plain is { } holes ? Array.ConvertAll(Array.FindAll(holes, hole => hole is not null), hole => hole!.Use) : Script.Uses;

    /// <summary>The name that this text is, if it is one hole with no filter.</summary>
    public NameUse? OnlyName => IsOneHole && Plain is [{ HasFilters: false } hole] ? hole.Use : null;

    /// <summary>Whether it is one hole of the form <c>a..b</c>.</summary>
    public bool IsRange => IsOneHole && Plain is null && Script.IsRange;

    // One entry for each piece; null as a whole when some hole needs Scriban.
    private PlainHole?[]? Plain
    {
        get
        {
            if (plain is not null || script is not null)
                return plain;
            var holes = new PlainHole?[Pieces.Count];
            for (var i = 0; i < holes.Length; i++)
            {
                if (Pieces[i].Kind != PieceKind.Hole)
                    continue;
                holes[i] = PlainHole.Read(Pieces[i]);
                if (holes[i] is null)
                    return null;
            }

            plain = holes;
            return holes;
        }
    }

    private BoundScript Script => script ??= new(this);

    public static HoleText Of(string literal, SourceRange place = default) => new([new(PieceKind.Literal, literal, place)], place);

    /// <summary>The type of its value, as far as the types of its names tell. A faulty text has none.</summary>
    public ValueKind KindOf(Func<NameUse, ValueKind> ofName)
    {
        try
        {
            if (!IsOneHole)
                return ValueKind.Text;
            return Plain is [{ } hole] ? hole.KindOf(ofName) : Script.KindOf(ofName);
        }
        catch (SprkException)
        {
            return ValueKind.Unknown;
        }
    }

    /// <summary>The names in the plain holes, so that these can be checked even when another hole has a syntax fault.</summary>
    public IEnumerable<NameUse> PlainUses()
    {
        var holes = Pieces
            .Where(piece => piece.Kind == PieceKind.Hole)
            .Select(piece => (piece.Text, Plain: PlainHole.Read(piece)))
            .ToList();
        var others = string.Join(' ', holes.Where(hole => hole.Plain is null).Select(hole => hole.Text));
        return holes
            .Select(hole => hole.Plain?.Use)
            .OfType<NameUse>()
            .Take(MostUsesOfFaulty)
            .Where(use => !others.Contains(use.Name) && ForeignWords.HintFor(use.Name) is null);
    }

    /// <summary>Fills every hole. <paramref name="shape"/> changes the values but not the author's own text.</summary>
    public string Fill(Names names, Func<string, string>? shape = null)
    {
        if (Pieces is [{ Kind: PieceKind.Literal } only])
            return only.Text;
        using var outermost = OutermostFill.Enter(this, names);
        var filling = new Filling(this, names, shape);
        if (Plain is { } holes && TryFill(holes, names, filling))
            return filling.Finish();

        // Some hole needs Scriban, so what was filled so far is dropped.
        filling = new(this, names, shape);
        Script.Run(names, filling);
        return filling.Finish();
    }

    /// <summary>Runs the holes, and returns only the author's text, with a mark for each value that it adds to a list.</summary>
    public string FillApart(Names names, List<HeldValue> values)
    {
        using var outermost = OutermostFill.Enter(this, names);
        var filling = new Filling(this, names, null) { Held = values };
        if (Plain is { } holes && TryHold(holes, names, filling))
            return filling.Finish();
        values.Clear();
        filling = new(this, names, null) { Held = values };
        Script.Run(names, filling);
        return filling.Finish();
    }

    /// <summary>The value of the only hole, with its type; or else the filled text.</summary>
    public object? Evaluate(Names names)
    {
        if (!IsOneHole)
            return Fill(names);
        using var outermost = OutermostFill.Enter(this, names);
        if (Plain is [{ } hole] && hole.TryEvaluate(names, out var value))
            return value;
        return Script.Evaluate(names);
    }

    private bool TryHold(PlainHole?[] holes, Names names, Filling filling)
    {
        for (var i = 0; i < holes.Length; i++)
        {
            if (holes[i] is not { } hole)
                filling.AddPiece(i);
            else if (hole.TryEvaluate(names, out var value))
                filling.Hold(value, Pieces[i].Place);
            else
                return false;
        }

        return true;
    }

    private static bool TryFill(PlainHole?[] holes, Names names, Filling filling)
    {
        for (var i = 0; i < holes.Length; i++)
        {
            if (holes[i] is not { } hole)
                filling.AddPiece(i);
            else if (hole.TryEvaluate(names, out var value) && value is null or string or bool or int or long)
                filling.AddValue(Values.Text(value));
            else
                return false;
        }

        return true;
    }
}

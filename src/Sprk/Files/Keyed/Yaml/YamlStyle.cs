namespace Sprk.Files;

/// <summary>The habits of a file, which what is added to it follows.</summary>
/// <param name="Step">How far a mapping is indented under its key.</param>
/// <param name="ListStep">How far a list is, which may be 0.</param>
/// <param name="Quote">The quote for text that needs one.</param>
/// <param name="QuotesValues">Whether text is quoted even where it need not be.</param>
/// <param name="QuotesKeys">The same for keys.</param>
internal sealed record YamlStyle(int Step, int ListStep, char Quote, bool QuotesValues, bool QuotesKeys)
{
    public static YamlStyle Default { get; } = new(2, 2, '"', false, false);

    public static YamlStyle Of(YamlTree tree)
    {
        // The start of a file shows its habits well enough.
        const int SampleRows = 2000;
        int? step = null;
        int? listStep = null;
        List<YamlNode> keys = [];
        List<YamlNode> values = [];
        for (var number = 0; number < Math.Min(tree.Rows.Count, SampleRows); number++)
        {
            var parent = new YamlNode(tree, number);
            var isKey = false;
            foreach (var child in parent.Children().TakeWhile(child => child.Number < SampleRows))
            {
                isKey = parent.IsMapping && !isKey;
                if (child.IsQuoted || child.Kind == YamlKind.Plain)
                    (isKey ? keys : values).Add(child);
                else if (parent.IsMapping && child.Kind == YamlKind.BlockMapping)
                    step ??= child.Column - parent.Column;
                else if (parent.IsMapping && child.Kind == YamlKind.BlockList)
                    listStep ??= child.Column - parent.Column;
            }
        }

        var singles = values.Count(value => value.Kind == YamlKind.SingleQuoted);
        var doubles = values.Count(value => value.Kind == YamlKind.DoubleQuoted);
        var mappingStep = Math.Max(1, step ?? (listStep > 0 ? listStep.Value : 2));
        return new(mappingStep, listStep ?? mappingStep, singles > doubles ? '\'' : '"', AlwaysQuoted(values), AlwaysQuoted(keys));
    }

    /// <summary>This style, with the quotes of the value that is replaced or of the item before.</summary>
    public YamlStyle Like(YamlNode? model)
    {
        if (model is { IsQuoted: true } quoted)
            return this with { Quote = quoted.Kind == YamlKind.SingleQuoted ? '\'' : '"', QuotesValues = true };
        return this;
    }

    private static bool AlwaysQuoted(List<YamlNode> scalars)
    {
        var free = scalars.FindAll(scalar => YamlScalars.CanBePlain(scalar.Value, inFlow: false));
        return free.Count > 0 && free.TrueForAll(scalar => scalar.IsQuoted);
    }
}

namespace Sprk.Arguments;

/// <summary>The settings that <c>@with</c> has given, which hide those of the run. Null stands for none.</summary>
internal sealed class LocalSettings
{
    private readonly List<OptionUse> uses;

    private LocalSettings(List<OptionUse> uses) => this.uses = uses;

    /// <summary>The outer settings, with one more or one replaced.</summary>
    public static LocalSettings With(LocalSettings? outer, OptionUse given) =>
        new([.. outer?.uses.FindAll(use => use.Option != given.Option) ?? [], given]);

    public static bool AreSame(LocalSettings? one, LocalSettings? other)
    {
        if (one is null || other is null)
            return one == other;
        bool IsInOther(OptionUse use) => other.Find(use.Option)?.Words.SequenceEqual(use.Words) == true;
        return one.uses.Count == other.uses.Count && one.uses.TrueForAll(IsInOther);
    }

    public OptionUse? Find(Option setting) => uses.Find(use => use.Option == setting);

    public LocalSettings? Only(Predicate<Option> keeps) =>
        uses.FindAll(use => keeps(use.Option)) is { Count: > 0 } kept ? new(kept) : null;
}

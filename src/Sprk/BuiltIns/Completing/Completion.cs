using Sprk.Arguments;
using Sprk.Files;
using Sprk.Help;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;

namespace Sprk.BuiltIns;

/// <summary>
/// Works out what the word being typed can be: a flag, a bare word or an argument. Flags must come as quickly as the page.
/// </summary>
internal sealed class Completion(Run run, HostServices host, CommandLine line, Flags flags, Candidates candidates)
{
    private List<PageLine>? filled;

    /// <param name="before">The words before it, less one that named the Sprkfile.</param>
    /// <param name="isFirst">Whether it could itself name the Sprkfile.</param>
    public void Offer(List<string> before, bool isFirst)
    {
        var typed = candidates.Typed;
        var last = line.Uses.Count > 0 ? line.Uses[^1] : null;

        // A list that takes the rest ends the flags only once it has a word, so the line is read again with one.
        var endsWithList = last is { Arguments: [.., { IsList: true }] };
        var isPastFlags = line.IsPastFlags || (endsWithList && new CommandLine([.. before, ""], flags).IsPastFlags);
        if (typed is ['-', ..] && !isPastFlags)
            OfferAfterDash(typed);
        else if (isFirst && CouldNameSprkfile(typed))
            PathOffers.Add(candidates, run.Environment, withFiles: true);
        else if (last is { IsFull: false })
            new ArgumentOffers(run, host, last).Add(candidates);
        else if (!isPastFlags)
            OfferOptions();
    }

    // The added letter makes a path of "dir/" too.
    private bool CouldNameSprkfile(string typed) =>
        typed.Length > 0 && Paths.Parts(typed + "x").Length > 1 && flags.Find(Flags.Prefix + "sprkfile") is not null;

    private void OfferAfterDash(string typed)
    {
        var sign = typed.IndexOf('=');
        if (sign < 0 && typed is "-" or ['-', '-', ..])
        {
            OfferFlags();
            OfferJoinedWord("");
            return;
        }

        // A letter, a bundle, or a flag with its value.
        var named = sign < 0 ? typed : typed[..sign];
        var uses = new CommandLine([named], flags).Uses;
        if (uses is not [.., var use])
            return;
        var isBundle = named[1] != '-';
        if (isBundle && uses.Count != named.Length - 1)
            return;
        if (sign < 0)
            candidates.Add(typed, Describe(use));
        else
            new ArgumentOffers(run, host, use).Add(candidates.After(sign + 1));
    }

    // As for "release:pa", where the value follows the option's word.
    private void OfferJoinedWord(string prefix)
    {
        var typed = candidates.Typed;
        var colon = typed.LastIndexOf(':');
        if (colon < 0 || flags.Find(prefix + typed[..(colon + 1)]) is not { BuiltIn: null } use)
            return;
        if (use.Words.Count < use.Arguments.Count && use.Arguments[use.Words.Count].IsJoined)
            new ArgumentOffers(run, host, use).Add(candidates.After(colon + 1));
    }

    private void OfferOptions()
    {
        if (line.Modules is { } modules && (line.TakesBareWord || modules.Open is not null))
            new ModuleOffers(flags, candidates).Add("", modules.Open);
        if (line.Modules?.Open is { } open)
        {
            OfferJoinedWord($"--{open.FullName}{Module.Separator}");
            return;
        }

        if (line.TakesBareWord)
        {
            foreach (var entry in run.Tool.Page)
            {
                if (entry is not Option { Hidden: false } option)
                    continue;
                OfferBareWord(option.Word, option);
                foreach (var word in option.OtherWords)
                    OfferBareWord(word, option);
            }

            OfferJoinedWord("--");
        }

        // The tool's own words come first, so that a built-in never stops one of them from being completed.
        if (candidates.IsEmpty && candidates.Typed.Length > 0 && line.TakesBareBuiltIn)
            OfferBareBuiltIns();
        if (candidates.IsEmpty && candidates.Typed.Length == 0)
            OfferFlags();
    }

    private void OfferBareBuiltIns()
    {
        candidates.Add(CommandLine.HelpWord, "show the page, or an option's own help");
        foreach (var word in BareBuiltIns.Words)
        {
            if (candidates.Fits(word) && BareBuiltIns.Find(word, flags) is { } use)
                candidates.Add(word, Describe(use));
        }
    }

    private void OfferBareWord(string? word, Option option)
    {
        if (word is not null && candidates.Fits(word) && flags.BuiltInOf(option) is null)
            candidates.Add(word, Describe(option));
    }

    private void OfferFlags()
    {
        foreach (var entry in line.Modules?.Open is null ? run.Tool.Page.Options : [])
        {
            if (entry is not Option { Hidden: false } option)
                continue;
            if (candidates.Fits(option.Flag))
                candidates.Add(option.Flag, Describe(option));
            foreach (var word in option.OtherWords)
            {
                if (candidates.Fits("--" + word))
                    candidates.Add("--" + word, Describe(option));
            }

            if (candidates.Typed == "-" && option.Letter is { } letter)
                candidates.Add("-" + letter, Describe(option));
        }

        if (line.Modules is { } modules)
            new ModuleOffers(flags, candidates).Add("--", modules.Open);
        var wantsPrefix = candidates.Typed.StartsWith(Flags.Prefix, StringComparison.Ordinal);
        candidates.Add(Flags.Prefix + "help", "list the built-in options");
        foreach (var builtIn in host.BuiltIns.All)
        {
            var flag = string.Concat("--", builtIn.WordSpan);
            if ((wantsPrefix || candidates.Fits(flag) || candidates.Fits(Flags.Prefix)) && !builtIn.Option.Hidden)
                candidates.Add(wantsPrefix ? Flags.Prefix + builtIn.Word : flags.Spelling(builtIn), builtIn.Option.Info ?? "");
        }
    }

    private string Describe(OptionUse use) =>
        use is { BuiltIn: not null, PageLine: null } ? use.Option.Info ?? "" : Describe(use.PageLine ?? use.Option);

    private string Describe(Option option) => option.Info is null ? "" : PageLine.TextOf(option, run.Tool).Literal ?? Fill(option);

    private string Fill(Option option)
    {
        try
        {
            filled ??= new PageFiller(run.Hooks, run.Reporter).Lines(run.Tool, run.Hooks.VersionOf(run.Tool));
        }
        catch (Exception failure) when (ShellRequest.IsFromBadInput(failure))
        {
            filled = [];
        }

        return filled.Find(one => one.Option == option).Text ?? "";
    }
}

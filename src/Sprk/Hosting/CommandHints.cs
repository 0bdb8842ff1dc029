using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Loading;
using Sprk.Model;
using Sprk.Surroundings;

namespace Sprk.Hosting;

/// <summary>The hints for a wrong command line that spell out the command to type in its place.</summary>
internal static class CommandHints
{
    public static void Add(CommandLine line, Flags flags, HostServices host, Reporter reporter)
    {
        if (line.UnprefixedBuiltIn is { } builtIn)
        {
            var flag = builtIn.Option.Flag;
            var usage = builtIn.Option.Head.Place.Text.Replace(flag, flags.Spelling(builtIn), StringComparison.Ordinal);
            line.ReplaceHint($"{flag} is left for the Sprkfile's own use; for the built-in, type: {host.Hooks.Command} {usage}");
        }
        else if (line.UnknownFirstWord is { } word && ForToolName(word, flags, host) is { } hint)
        {
            line.ReplaceHint(hint);

            // --help passes over a mistake, and its page would be taken for that of the tool that was named.
            if (line.Options.WantsHelp && !line.HasHelpWord)
                reporter.Tell(hint);
        }
    }

    private static string? ForToolName(string word, Flags flags, HostServices host)
    {
        if (word == flags.Tool.Name || host.BuiltIns.Find("using") is not { } builtIn || !IsTool(word, host))
            return null;
        return $"'{word}' is a tool; to run it, start with: {host.Hooks.Command} {flags.Spelling(builtIn)} {word}";
    }

    private static bool IsTool(string word, HostServices host)
    {
        try
        {
            if (host.Resolver.Offers(Offer.Tools).Contains(word))
                return true;
            var folder = Path.Join(host.Hooks.Environment.Folder, word);
            return word is not ("" or ".") && Directory.Exists(folder) && host.Resolver.SprkfileIn(folder) is not null;
        }
        catch (Exception failure) when (ShellRequest.IsFromBadInput(failure))
        {
            // A list of tools that cannot be read must not take the place of the error about the word.
            return false;
        }
    }
}

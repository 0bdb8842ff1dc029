namespace Sprk.Model;

/// <summary>A kind of word that completion offers for the argument of a built-in.</summary>
internal enum Offer
{
    Files,
    Folders,
    Answers,
    Codes,
    Levels,
    Shells,
    Tests,
    Tools,
    InstalledTools,
    Snippets,
    Places,
}

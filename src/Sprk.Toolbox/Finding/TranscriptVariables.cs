namespace Sprk.Finding;

/// <summary>The variables through which <c>--test</c> tells the sprk in a transcript which tool to be.</summary>
internal static class TranscriptVariables
{
    public const string File = "SPRK_TEST_FILE";
    public const string Tool = "SPRK_TEST_TOOL";
    public const string Home = "SPRK_TEST_HOME";
    public const string Command = "SPRK_TEST_COMMAND";
    public const string Parents = "SPRK_TEST_PARENTS";
}

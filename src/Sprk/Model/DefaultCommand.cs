using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Model;

/// <summary>The words that run when the user asks for no work.</summary>
/// <param name="Words">The words, which have no holes.</param>
/// <param name="Place">Their line.</param>
/// <param name="Origin">The tool that it was written for; null if C# gave them.</param>
internal sealed record DefaultCommand(List<Word> Words, SourceRange Place, Origin? Origin)
{
    /// <summary>The option that it starts with, without any <c>=VALUE</c>.</summary>
    public string FirstFlag => Words[0].Plain.Split('=')[0];
}

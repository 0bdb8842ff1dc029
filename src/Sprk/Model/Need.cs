using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Model;

/// <summary>An option to run first, and the words to give it when it was not typed.</summary>
internal sealed record Need(string Flag, IReadOnlyList<Word> Words, SourceRange Place);

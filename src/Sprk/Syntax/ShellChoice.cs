namespace Sprk.Syntax;

/// <summary>What the <c>@shell</c> in force says. It stays with a step, whichever tool comes to run that.</summary>
/// <param name="Program">The program and its words; null for sh.</param>
/// <param name="Fills">Whether shell text has holes.</param>
internal sealed record ShellChoice(List<string>? Program, bool Fills);

namespace Sprk.Directives;

internal sealed class ShStep() : ShellTextStep("@sh LINE", "Runs one line with sh -eu, or with the program of @shell.");

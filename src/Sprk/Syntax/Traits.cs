namespace Sprk.Syntax;

/// <summary>What other code may need to know about a directive, without knowing which one it is.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>It queues a change to files.</summary>
    ChangesFiles = 1 << 0,

    /// <summary>It queues a command.</summary>
    RunsCommand = 1 << 1,

    /// <summary>It runs a program at once, for its output.</summary>
    ReadsProgram = 1 << 2,

    /// <summary>It can take the root to any folder.</summary>
    MovesRoot = 1 << 3,

    SetsEnvironment = 1 << 4,

    /// <summary>It is written as a name and then a value.</summary>
    Assigns = 1 << 5,

    /// <summary>Its block runs only if a condition holds.</summary>
    IsBranch = 1 << 6,

    /// <summary>It is joined to the branch above it.</summary>
    ContinuesBranch = 1 << 7,

    /// <summary>No step below it is reached.</summary>
    StopsRun = 1 << 8,

    /// <summary>Its word names another Sprkfile.</summary>
    Imports = 1 << 9,

    /// <summary>Its word names a folder whose Sprkfile is a module.</summary>
    NamesModule = 1 << 10,

    /// <summary>Its word names a tool, whose lines follow.</summary>
    StartsTool = 1 << 11,

    /// <summary>Its words name the tools that this one starts from.</summary>
    NamesParents = 1 << 12,

    /// <summary>Its words name inherited options to leave out.</summary>
    DropsOptions = 1 << 13,

    /// <summary>Its two words open and close the holes of all other lines.</summary>
    SetsDelimiters = 1 << 14,

    /// <summary>It names the program that runs the shell text of all other lines.</summary>
    SetsShell = 1 << 15,

    /// <summary>Its line or block is shell text, whose holes are filled only on request.</summary>
    HasShellText = 1 << 16,

    /// <summary>It puts entries on the page, where it stands.</summary>
    AddsToPage = 1 << 17,

    /// <summary>It chooses where on the page the entries below it go.</summary>
    MovesCursor = 1 << 18,

    /// <summary>Its block is a text that the tool keeps under the name of its word.</summary>
    HoldsSnippet = 1 << 19,

    /// <summary>It came after release 2.0.0, so a program may have a step of this name, which wins.</summary>
    YieldsToHost = 1 << 20,
}

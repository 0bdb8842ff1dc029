using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sprk.Tests.Structure;

/// <summary>Which part of the source may use which.</summary>
public sealed partial class StructureTests
{
    /// <summary>The folders of src/Sprk. Each uses only those before it.</summary>
    private static readonly List<string> Order =
    [
        "Diagnostics",
        "Platform",
        "Text",
        "Files",
        "Commands",
        "Surroundings",
        "Syntax",
        "Model",
        "Arguments",
        "Help",
        "Checking",
        "Running",
        "Refresh",
        "Loading",
        "Directives",
        "BuiltIns",
        "Hosting",
    ];

    /// <summary>The references to a later folder that the public API forces.</summary>
    private static readonly AllowedReference[] Allowed =
    [
        new("Tool", "Host", "A tool runs itself, which takes a host."),
        new("Tool", "ToolTask", "The callbacks that a tool takes are given the running task."),
        new("Process", "ToolTask", "A process is a callback that is given the running task."),
        new("Option", "ToolTask", "The callbacks that an option takes are given the running task."),
        new("ToolTask", "Recorder", "A call can record its run."),
        new("Item", "ToolTask", "The callbacks that an item takes are given the running task."),
    ];

    /// <summary>The internal types, from Syntax on, that Sprk.Toolbox uses. Earlier folders are a general library.</summary>
    private static readonly string[] ToolboxSeam =
    [
        // What it calls, all in Hosting/Seam.
        "Engine",
        "BuiltInCall",
        "Bundle",
        // What it overrides.
        "ToolResolver",
        "RunHooks",
        // The data that those take and give.
        "Document",
        "Section",
        "SprkfileLocation",
        "ToolSource",
        "RunOptions",
        "BuiltInKind",
        "Offer",
    ];

    // A name that the compiler cannot resolve would escape every other test here.
    [Fact]
    public void The_compiler_understands_every_name_in_the_source()
    {
        // Source generators do not run here, so their partial members have no bodies, and assign no out parameters.
        string[] missingBody = ["CS8795", "CS9248", "CS0165", "CS0177"];
        var errors = Sources
            .Compilation.GetDiagnostics(TestContext.Current.CancellationToken)
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error && !missingBody.Contains(diagnostic.Id));
        AssertNone(errors, "The source does not compile as Sources.cs reads it");
    }

    [Fact]
    public void Every_folder_has_a_place_in_the_order()
    {
        var files = Sources.Trees.Select(tree => tree.FilePath);
        var unplaced = files.Where(file => Sources.FolderOf(file) is { } folder && !Order.Contains(folder));
        AssertNone(unplaced, "These files are in no folder of the order");
    }

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        var forbidden = BackwardReferences().Where(reference => !Allowed.Any(allowed => allowed.Covers(reference)));
        AssertNone(
            forbidden.Select(reference => $"{reference} ({reference.ToFolder})"),
            "These use a type of a later folder. Move the code, or pass in what it needs"
        );
    }

    [Fact]
    public void The_allowed_backward_references_are_few_and_all_in_use()
    {
        Assert.InRange(Allowed.Length, 0, 10);
        var stale = Allowed.Where(allowed => !BackwardReferences().Any(allowed.Covers));
        AssertNone(stale, "These no longer occur. Take them off the list");
    }

    [Fact]
    public void No_source_has_a_global_using_of_the_product()
    {
        string[] folders = ["src", "tests"];
        var usings =
            from file in folders.SelectMany(folder => Sources.FilesUnder(folder, "*.cs"))
            from directive in Sources.Parse(file).GetCompilationUnitRoot().Usings
            where directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword)
            where ProductNamespace().IsMatch(directive.NamespaceOrType.ToString())
            select $"{file}:{Sources.LineOf(directive)}: {directive}";
        AssertNone(usings, "A global using hides what a file depends on");
    }

    [Fact]
    public void No_project_has_a_global_using_of_the_product()
    {
        string[] folders = ["src", "tests"];
        var projects = folders.SelectMany(folder => Sources.FilesUnder(folder, "*.csproj"));
        var shared = Directory.GetFiles(Repository.Root, "Directory.*").Select(Path.GetFileName);
        var usings =
            from file in projects.Concat(shared)
            from line in File.ReadLines(Repository.PathOf(file)).Index()
            where line.Item.Contains("<Using ", StringComparison.Ordinal) && ProductNamespace().IsMatch(line.Item)
            select $"{file}:{line.Index + 1}: {line.Item.Trim()}";
        AssertNone(usings, "A global using hides what a file depends on");
    }

    [Fact]
    public void Only_its_own_file_and_the_list_name_a_directive()
    {
        var toDirectives = Sources.References.Where(reference => IsConcreteDirective(reference.To)).ToList();
        Assert.NotEmpty(toDirectives);
        AssertNone(
            toDirectives.Where(reference => !MayNameDirective(reference)),
            "These name one directive. Ask for a trait that any directive can have"
        );
    }

    [Fact]
    public void Only_Platform_asks_which_system_this_is()
    {
        var questions = Sources.References.Where(reference => reference.To.Name is "OperatingSystem" or "OSPlatform");
        AssertNone(questions.Where(reference => reference.FromFolder != "Platform"), "These belong in src/Sprk/Platform");
    }

    [Fact]
    public void No_source_uses_the_cryptography_of_the_runtime()
    {
        var uses = Sources.References.Where(reference =>
            reference.To.ContainingNamespace.ToDisplayString() == "System.Security.Cryptography"
        );
        AssertNone(uses, "On Linux these load OpenSSL, which crashes the static binary. See Sha256 and SecureRandom");
    }

    // One such call adds two static fields for every list of objects in the binary, and the runtime sets each up at each start.
    [Fact]
    public void No_list_of_objects_is_sorted_or_wrapped_by_its_own_methods()
    {
        var calls =
            from tree in Sources.Trees
            from access in tree.GetRoot().DescendantNodes().OfType<MemberAccessExpressionSyntax>()
            where access.Name.Identifier.Text is "Sort" or "BinarySearch" or "AsReadOnly"
            let owner = Sources.Compilation.GetSemanticModel(tree).GetSymbolInfo(access).Symbol?.ContainingType
            where owner is { Name: "List", TypeArguments: [{ IsValueType: false }] }
            select $"{tree.FilePath}:{Sources.LineOf(access)}: {access}";
        AssertNone(calls, "These slow every start. Use OrdinalOrder, OrderBy, or the constructor of ReadOnlyCollection");
    }

    [Fact]
    public void Only_Platform_calls_native_code()
    {
        var imports = Sources.References.Where(reference =>
            reference.To.Name is "DllImportAttribute" or "LibraryImportAttribute" or "NativeLibrary"
        );
        AssertNone(imports.Where(reference => reference.FromFolder != "Platform"), "These belong in src/Sprk/Platform");
    }

    [Fact]
    public void The_toolbox_reaches_the_engine_only_through_the_seam()
    {
        var outside = ToolboxUsesOfInternals().Where(reference => !ToolboxSeam.Contains(reference.To.Name));
        AssertNone(outside, "These use an internal type of the engine that is not part of the seam");
    }

    [Fact]
    public void The_toolbox_uses_all_of_the_seam()
    {
        var used = ToolboxUsesOfInternals().Select(reference => reference.To.Name);
        AssertNone(ToolboxSeam.Except(used), "The toolbox no longer uses these. Take them off the list");
    }

    private static IEnumerable<Reference> BackwardReferences() =>
        Sources.References.Where(reference =>
            Order.Contains(reference.FromFolder) && Order.IndexOf(reference.ToFolder) > Order.IndexOf(reference.FromFolder)
        );

    private static IEnumerable<Reference> ToolboxUsesOfInternals() =>
        from reference in Sources.References
        where reference.File.StartsWith("src/Sprk.Toolbox/", StringComparison.Ordinal)
        where reference.To.DeclaredAccessibility != Accessibility.Public
        where Order.IndexOf(reference.ToFolder) >= Order.IndexOf("Syntax")
        select reference;

    private static bool IsConcreteDirective(INamedTypeSymbol type)
    {
        for (var parent = type.BaseType; parent is not null; parent = parent.BaseType)
        {
            if (parent.Name == "Directive")
                return !type.IsAbstract;
        }

        return false;
    }

    private static bool MayNameDirective(Reference reference)
    {
        var isOwnFile = reference.File == reference.ToFile;
        var isList = Path.GetFileName(reference.File) == "DirectiveList.cs";

        // A host makes one of these for each step that its program adds.
        var isHostedStep = reference.To.Name == "HostedStep" && reference.FromFolder == "Hosting";
        return isOwnFile || isList || isHostedStep;
    }

    private static void AssertNone<T>(IEnumerable<T> faults, string message)
    {
        var lines = faults.Select(fault => fault.ToString()).ToList();
        Assert.True(lines.Count == 0, $"{message} ({lines.Count}):\n{string.Join('\n', lines)}");
    }

    [GeneratedRegex(@"\bSprk\b(?!\.Tests)")]
    private static partial Regex ProductNamespace();

    private sealed record AllowedReference(string From, string To, string Reason)
    {
        public bool Covers(Reference reference) => reference.From == From && reference.To.Name == To;
    }
}

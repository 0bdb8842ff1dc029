using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sprk.Tests.Structure;

/// <summary>The product's source as the compiler understands it. The projects under src are read as one.</summary>
internal static class Sources
{
    private const string Engine = "src/Sprk/";

    // What the project files bring into every source file.
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Globalization;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Text;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.Latest);

    public static IReadOnlyList<SyntaxTree> Trees { get; } = [.. FilesUnder("src", "*.cs").Select(Parse)];

    public static CSharpCompilation Compilation { get; } =
        CSharpCompilation.Create(
            "Product",
            [.. Trees, CSharpSyntaxTree.ParseText(GlobalUsings, ParseOptions)],
            Libraries(),
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true)
        );

    /// <summary>Every use of a type or of a member, once a line. Comments do not count.</summary>
    public static IReadOnlyList<Reference> References { get; } = [.. Trees.SelectMany(ReferencesIn)];

    /// <summary>Paths from the top of the checkout, with forward slashes, without what a build wrote.</summary>
    public static IEnumerable<string> FilesUnder(string folder, string pattern) =>
        Directory
            .EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Any(part => part is "obj" or "bin"))
            .Order(StringComparer.Ordinal);

    public static SyntaxTree Parse(string file) =>
        CSharpSyntaxTree.ParseText(File.ReadAllText(Repository.PathOf(file)), ParseOptions, file);

    /// <summary>The folder of src/Sprk that holds a file, or null in another project. A loose file gives its own name.</summary>
    public static string FolderOf(string file)
    {
        var isInEngine = file is not null && file.StartsWith(Engine, StringComparison.Ordinal);
        return isInEngine ? file[Engine.Length..].Split('/')[0] : null;
    }

    public static string FileOf(INamedTypeSymbol type) => type.DeclaringSyntaxReferences.FirstOrDefault()?.SyntaxTree.FilePath;

    public static int LineOf(SyntaxNode node) => node.GetLocation().GetLineSpan().StartLinePosition.Line + 1;

    /// <summary>The runtime's assemblies and the packages, which lie beside the tests. The product's own are left out.</summary>
    private static IEnumerable<MetadataReference> Libraries()
    {
        var loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        return loadable
            .Where(path => !Path.GetFileName(path).StartsWith("Sprk.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    private static IEnumerable<Reference> ReferencesIn(SyntaxTree tree)
    {
        var model = Compilation.GetSemanticModel(tree);
        var references = new List<Reference>();
        foreach (var node in tree.GetRoot().DescendantNodes().Where(MayUseType))
        {
            if (TypeUsedBy(node, model) is not { } type)
                continue;
            var around = node.Ancestors().OfType<BaseTypeDeclarationSyntax>().LastOrDefault();
            var from = around?.Identifier.Text ?? Path.GetFileNameWithoutExtension(tree.FilePath);
            references.Add(new Reference(tree.FilePath, LineOf(node), from, type));
        }

        return references.Distinct();
    }

    // "new(...)" and an indexer use a member without naming it. "var" only repeats what its value has brought in.
    private static bool MayUseType(SyntaxNode node) =>
        node is SimpleNameSyntax { IsVar: false } or ImplicitObjectCreationExpressionSyntax or ElementAccessExpressionSyntax;

    private static INamedTypeSymbol TypeUsedBy(SyntaxNode node, SemanticModel model)
    {
        var meaning = model.GetSymbolInfo(node);

        // A group of overloads, as in nameof, has only candidates.
        var type = (meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault()) switch
        {
            INamedTypeSymbol named => named,
            ISymbol member and (IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol) => member.ContainingType,
            _ => null,
        };
        while (type?.ContainingType is { } outer)
            type = outer;
        return type?.OriginalDefinition;
    }
}

using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>How a line is made a comment.</summary>
internal sealed record CommentStyle(string Opening, string Closing = "")
{
    private const string Slashes =
        "c h cc cpp cxx hpp hh hxx m mm cs csx cake fs fsi fsx java kt kts gradle groovy scala sbt go rs swift js mjs cjs jsx "
        + "ts mts cts tsx json jsonc json5 jsonnet dart php proto scss sass less styl zig d v sv sol glsl hlsl wgsl "
        + "cu ino prisma bicep cue kdl pug adoc gleam res thrift g4";

    private const string Markup =
        "html htm xhtml xml svg md markdown vue svelte astro xaml axaml csproj fsproj vbproj vcxproj sqlproj proj props "
        + "targets slnx nuspec resx plist xsd xsl xslt wxs pom iml storyboard xib runsettings pubxml";

    private static readonly CommentStyle Xml = new("<!--", "-->");

    /// <summary>
    /// The style that <c>--comment</c> names: an opening, and after a space any closing that sprk would not know.
    /// </summary>
    public static CommentStyle Parse(string word, SourceRange place)
    {
        var parts = word.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length is 0 or > 2 || word.Any(char.IsControl))
            throw new SprkException(Codes.BadValue, $"'{word}' is not a comment sign", place, "write one such as // or \"{- -}\"");
        if (parts is [var opening, var closing])
            return new(opening, closing);
        return parts[0] switch
        {
            "<!--" => Xml,
            "/*" => new("/*", "*/"),
            "(*" => new("(*", "*)"),
            "{#" => new("{#", "#}"),
            "@*" => new("@*", "*@"),
            "<%#" => new("<%#", "%>"),
            _ => new(parts[0]),
        };
    }

    /// <summary>The style of a file's language, by its name, or else by how it starts.</summary>
    public static CommentStyle Of(string path, ReadOnlySpan<char> start)
    {
        var name = Path.GetFileName(path).ToLowerInvariant();
        if (
            name is "go.mod" or "go.work" or "jenkinsfile" or ".babelrc" or ".swcrc"
            || name.StartsWith("jenkinsfile.", StringComparison.Ordinal)
        )
            return new("//");

        // "site.css.example" and "config.h.in" are in the language of the name before.
        var extension = Path.GetExtension(name).TrimStart('.');
        if (extension is "in" or "example" or "sample" or "dist" or "template" or "tmpl" or "local")
            extension = Path.GetExtension(Path.GetFileNameWithoutExtension(name)).TrimStart('.');
        return OfExtension(extension) ?? OfStart(start.TrimStart());
    }

    public string Around(string text) => Closing.Length == 0 ? $"{Opening} {text}" : $"{Opening} {text} {Closing}";

    /// <summary>Whether a text would end the comment early, or make it invalid.</summary>
    public bool IsBrokenBy(string text) =>
        Closing.Length > 0 && text.Contains(this == Xml ? "--" : Closing, StringComparison.Ordinal);

    private static CommentStyle? OfExtension(string extension)
    {
        if (Slashes.Split(' ').Contains(extension))
            return new("//");
        if (Markup.Split(' ').Contains(extension))
            return Xml;
        return extension switch
        {
            "css" or "pcss" or "ld" => new("/*", "*/"),
            "sql" or "lua" or "hs" or "cabal" or "elm" or "purs" or "dhall" or "adb" or "ads" or "vhd" or "vhdl" => new("--"),
            "ini" or "el" or "emacs" or "clj" or "cljs" or "cljc" or "edn" or "lisp" or "scm" or "rkt" or "asm" or "iss" =>
                new(";"),
            "vim" or "vimrc" or "gvimrc" => new("\""),
            "tex" or "sty" or "cls" or "erl" or "hrl" => new("%"),
            "bat" or "cmd" => new("::"),
            "vb" or "vbs" or "bas" => new("'"),
            "f90" or "f95" or "xresources" => new("!"),
            "ml" or "mli" => new("(*", "*)"),
            "razor" or "cshtml" => new("@*", "*@"),
            "j2" or "jinja" or "jinja2" or "twig" or "njk" => new("{#", "#}"),
            "erb" or "ejs" => new("<%#", "%>"),
            "mdx" => new("{/*", "*/}"),
            "rst" => new(".."),
            "conf" or "htaccess" => new("#"),
            _ => null,
        };
    }

    private static CommentStyle OfStart(ReadOnlySpan<char> start)
    {
        var lineEnd = start.IndexOf('\n');
        var firstLine = lineEnd < 0 ? start : start[..lineEnd];
        var isNodeScript = firstLine.StartsWith("#!") && firstLine.Contains("node", StringComparison.Ordinal);
        if (isNodeScript || start.StartsWith("<?php") || start.StartsWith("//"))
            return new("//");
        return start.StartsWith("<") ? Xml : new("#");
    }
}

using CsCheck;

namespace Sprk.Tests.Safety;

public sealed class CaptureTests
{
    private static readonly string[] Before = ["ShopCart", "shopCart", "shop_cart", "shop-cart", "SHOP_CART", "Shop Cart"];
    private static readonly string[] After = ["BookShelf", "bookShelf", "book_shelf", "book-shelf", "BOOK_SHELF", "Book Shelf"];

    // Each starts and ends between words.
    private static readonly string[] Gaps =
    [
        .. "{{ }} { } [[ ]] [ ] [% %] {= ^[ [1% $ ${{ {% %} <% _ - \" ' \\ # /é/ /日本/ .workshopcart.".Split(' '),
        " ",
        "\n",
        "\r\n",
        "\r",
        "\t",
    ];

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false),
        new UTF8Encoding(true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    // A form of the value, or none for a number past the list, and then a gap.
    private static readonly Gen<(int Form, int Gap)[]> Pieces =
        Gen.Select(Gen.Int[0, Before.Length + 2], Gen.Int[0, Gaps.Length - 1]).Array[0, 12];

    [Fact]
    public void A_captured_tool_gives_the_source_back_and_changes_only_the_value_under_another_name()
    {
        var files = Gen.Select(Gen.Int[0, Before.Length - 1], Gen.Int[0, Encodings.Length - 1], Pieces).Array[1, 4];
        Seeded.Check(files, 40, sample =>
        {
            Dictionary<string, byte[]> Project(string[] forms) =>
                sample.Index().ToDictionary(
                    file => $"{forms[file.Item.Item1]}/{file.Index}.{forms[file.Item.Item1]}",
                    file => Bytes(forms, Encodings[file.Item.Item2], file.Item.Item3)
                );

            using var sandbox = new Sandbox();
            foreach (var (path, bytes) in Project(Before))
                sandbox.Write($"source/{path}", bytes);
            Succeed(sandbox, "--capture", "source", "kit", "name=ShopCart");
            Succeed(sandbox, "--strict", "--check", "kit/Sprkfile");
            foreach (var forms in new[] { Before, After })
            {
                Succeed(sandbox, "kit/Sprkfile", "--new", forms[0]);
                Assert.Equal(Project(forms), FilesIn(sandbox.PathOf(forms[0])));
            }
        });
    }

    private static byte[] Bytes(string[] forms, Encoding encoding, (int Form, int Gap)[] pieces)
    {
        var text = string.Concat(pieces.Select(piece => forms.ElementAtOrDefault(piece.Form) + Gaps[piece.Gap]));
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }

    private static void Succeed(Sandbox sandbox, params string[] words)
    {
        var outcome = sandbox.Sprk(words);
        Assert.True(outcome.Status == 0, outcome.Error);
    }

    private static Dictionary<string, byte[]> FilesIn(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => !path.Contains(".sprk", StringComparison.Ordinal))
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllBytes);
}

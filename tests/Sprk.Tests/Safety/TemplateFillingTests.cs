using CsCheck;

namespace Sprk.Tests.Safety;

public sealed class TemplateFillingTests
{
    [Fact]
    public void A_copied_file_is_filled_as_a_file_written_from_it_is()
    {
        // @copy has a short way for plain holes, which @write --from never takes.
        var pieces = Gen.OneOf(
            "{{ name }}",
            "{{name|upper_case}}",
            "{{ lines }}",
            "{{ main }}",
            "{{ utils.year }}",
            "{{ if name }}x{{ end }}",
            "{{ 1 }}",
            "${{ name }}",
            "{{- name }}",
            "{{ name }}",
            "text ",
            "é",
            "\n",
            "\r\n",
            "\r",
            "{ ",
            "}}",
            "$ ",
            "{STATE:name}",
            "\uFEFF",
            "{% x %}"
        );
        using var site = new Site();
        Seeded.Check(pieces.Array[0, 6], 300, text =>
        {
            site.Wipe();
            site.Write(
                "Sprkfile",
                " --go  go\n   @set lines {{ \"a\\nb\" }}\n   @copy source copied\n   @write written --from source\n"
            );
            site.Write("source", string.Concat(text));
            site.After("--go");
            Assert.Equal(
                File.ReadAllBytes(Path.Join(site.Project, "written")),
                File.ReadAllBytes(Path.Join(site.Project, "copied"))
            );
        });
    }
}

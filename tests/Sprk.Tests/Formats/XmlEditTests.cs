namespace Sprk.Tests.Formats;

public sealed class XmlEditTests
{
    // Makes files with one edit each, and compares the results with the same edit made by ElementTree.
    private const string Script = """
        import json, os, random, sys, xml.etree.ElementTree as T
        rng = random.Random(15)
        pick = rng.choice
        def value():
            return "".join(pick(["a", "1.10", " b", "<", "&", "'", '"', "]]>", "/", "é", "😀", "\n", "\t"]) for _ in range(3))
        def element(depth, pad, step):
            name = pick("abc") if depth else "r"
            tag = "<" + name
            for key in rng.sample("klm", rng.randrange(3)):
                quote = pick("'\"")
                tag += pick([" ", pad + step or " "]) + key + "=" + quote + pick(["x", "a>b", "&amp;", "/>"]) + quote
            if depth == 0 or depth < 3 and rng.random() < 0.5:
                children = [element(depth + 1, pad + step, step) for _ in range(rng.randrange(1, 4))]
                body = "".join(pad + step + child + pick(["", "", "<!-- <a> -->", "<?p </r> ?>"]) for child in children)
                return f"{tag}>{body}{pad}</{name}>"
            return tag + pick(["/>", " />", f">{pick(['', 't', '&#65;', '<![CDATA[<a>]]>'])}</{name}>"])
        def shape(e):
            return e.tag, e.attrib, (e.text or "") if len(e) == 0 else "", [shape(c) for c in e]
        def case():
            text = element(0, *pick([("\n", "  "), ("\r\n", "\t"), ("", "")]))
            root = T.fromstring(text)
            parent, e, path = None, root, "/r"
            while len(e) and rng.random() < 0.8:
                parent, e = e, pick(list(e))
                path += f"/{e.tag}[{parent.findall(e.tag).index(e) + 1}]"
            new, key, kind = value(), pick("klm"), rng.randrange(4)
            if kind == 0 and len(e) == 0:
                e.text = new
            elif kind == 1 and parent is not None and len(parent) > 1:
                parent.remove(e)
                return text, path, None, root
            elif kind == 2 and not (e.text or "").strip():
                kin = e.findall("a")
                child = T.Element("a", id="new")
                child.text = new
                e.insert(list(e).index(kin[-1]) + 1 if kin else len(e), child)
                path += "/a[@id='new']"
            else:
                e.set(key, new)
                path += "/@" + key
            return text, path, new, root
        def keeps_the_rest(old, new, path, word):
            start = len(os.path.commonprefix([old, new]))
            end = len(os.path.commonprefix([old[start:][::-1], new[start:][::-1]]))
            if word is None:
                return start + end == len(new)
            return len(old) - start - end <= len("<![CDATA[<a>]]>")
        cases = [case() for _ in range(300)]
        if sys.argv[1] == "make":
            steps = [" --go  go"]
            for i, (text, path, word, _) in enumerate(cases):
                open(f"{i}.xml", "wb").write(text.encode())
                hole = "--remove" if word is None else "{{ " + json.dumps(word, ensure_ascii=False) + " }}"
                steps.append(f'     @xml {i}.xml "{path}" {hole}')
            open("Sprkfile", "wb").write("\n".join(steps).encode())
        else:
            for i, (text, path, word, root) in enumerate(cases):
                edited = open(f"{i}.xml", "rb").read().decode()
                assert shape(T.fromstring(edited)) == shape(root), (text, path, word, edited)
                assert keeps_the_rest(text, edited, path, word), (text, path, word, edited)
            print(len(cases))
        """;

    [Fact]
    public void An_edited_file_is_the_old_one_with_that_one_change()
    {
        Programs.Need("python3");
        using var sandbox = new Sandbox();
        sandbox.Write("cases.py", Script);

        var compared = sandbox.Succeed("python3 cases.py make && sprk go > /dev/null && python3 cases.py compare");

        Assert.Equal("300", compared.Trim());
    }
}

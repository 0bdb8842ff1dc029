namespace Sprk.Tests.Formats;

/// <summary>Edits seeded random files, and has PyYAML judge the results.</summary>
public sealed class YamlEditTests
{
    private const string Script = """
        import json, random, re, sys, yaml
        random.seed(15)
        WORDS = ["a", "b c", "no", "on", "1.10", "null", "0o7", "1:30", "2024-03-05", "", " x", "a: b", "#", "it's", '"', "é😀",
                 "l1\nl2\n", "l1\n l2", "x\n\n", "- x", "[", "~", "a,b", "*x", "\t", "=", "<<", "1e3", "---", "\u2028"]

        def value(depth):
            roll = random.random()
            if depth == 0 or roll < 0.3:
                return random.choice(WORDS + [7, True, None])
            if roll < 0.6:
                return [value(depth - 1) for _ in range(random.randrange(4))]
            return {f"k{i}": value(depth - 1) for i in range(random.randrange(4))}

        def dump(data):
            return yaml.safe_dump(data, default_flow_style=random.choice([False, False, None, True]), indent=random.choice([2, 4]),
                                  default_style=random.choice([None, None, None, "'", "|"]), width=random.choice([20, 80]))

        def places(node, path):
            for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else []:
                yield node, key, f"{path}/{key}"
                yield from places(node[key], f"{path}/{key}")

        def make():
            steps, cases = [], []
            for number in range(300):
                data = {"first": value(3), "second": value(3)}
                text = "# top\nbefore:   'x'  # stays\n" + re.sub(r"(?m):$", ":  # note", dump({"body": data, "z": 0})) + "# end\n"
                if "\n{" in text:
                    text = "# top\nbefore:   'x'  # stays\nbody: " + dump([data]).replace("\n", "\n  ").rstrip() + "\n# end\n"
                try:
                    data = yaml.safe_load(text)
                except yaml.YAMLError:
                    continue
                ending = random.choice(["\n", "\r\n"])
                open(f"{number}.yml", "wb").write(text.replace("\n", ending).encode())
                for _ in range(random.choice([1, 1, 4])):
                    parent, key, path = random.choice(list(places(data["body"], "/body")) or [(data, "body", "/body")])
                    new, roll = random.choice(WORDS), random.random()
                    step = f"     @yaml {number}.yml {path}"
                    word = "{{ " + json.dumps(new, ensure_ascii=False) + " }}"
                    if roll > 0.7:
                        word = "\n         inner:\n           - " + word + "\n           - x: 1"
                        new = {"inner": [new, {"x": 1}]}
                    if random.random() < 0.3 and key != "body":
                        del parent[key]
                        steps.append(step + " --remove")
                    elif isinstance(parent[key], list) and random.random() < 0.7:
                        parent[key] += [] if new in parent[key] else [new]
                        steps.append(f"{step}/- {word}")
                    elif isinstance(parent[key], dict) and "new" not in parent[key] and random.random() < 0.7:
                        parent[key]["new"] = {"deep": new}
                        steps.append(f"{step}/new/deep {word}")
                    else:
                        parent[key] = new
                        steps.append(f"{step} {word}")
                cases.append([number, data, ending])
            open("Sprkfile", "wb").write((" -g  go\n" + "\n".join(steps) + "\n").encode())
            json.dump(cases, open("cases.json", "w"))

        def check():
            cases = json.load(open("cases.json"))
            assert len(cases) > 200
            for number, data, ending in cases:
                text = open(f"{number}.yml", "rb").read().decode()
                assert yaml.safe_load(text) == data, (number, text, data)
                assert text.startswith(f"# top{ending}before:   'x'  # stays{ending}"), (number, text)
                assert text.endswith(f"{ending}# end{ending}") and "\n" not in text.replace(ending, ""), (number, text)
            print("same")

        make() if sys.argv[1] == "make" else check()
        """;

    [Fact]
    public void An_edited_file_reads_as_the_old_one_with_those_changes()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("judge.py", Script);
        Assert.Equal("same", sandbox.Succeed("python3 judge.py make && sprk -g > /dev/null && python3 judge.py check").Trim());
    }
}

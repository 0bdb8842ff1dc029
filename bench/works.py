"""The works that are measured. Each first checks that sprk and its peers give the same result."""

import json
import re
import tomllib
from collections.abc import Callable
from dataclasses import replace
from xml.etree import ElementTree

from measuring import Bench, Timed

LINE = "The quick brown fox jumps over the lazy dog, again and again and again.\n"
SCAFFOLD = " --new NAME  make the tree\n     @copy template out\n"
MAKE = "sprk --new demo"

# Deleting is not part of the work, and neither is writing out what the run before left in memory.
CLEAR = "rm -rf out && sync"


def options(count: int) -> str:
    return "Usage: sprk [OPTION ...]\n\n" + "".join(f" --task{i}  run task {i}\n     @run echo task {i}\n" for i in range(count))


def files(count: int, folder: str, hole: str) -> dict[str, str]:
    """Files of 2 KB with three holes each, a hundred to a folder."""
    return {f"{folder}/part{i // 100}/file{i}.txt": f"# {hole} {i}\n{LINE * 14}name = {hole}\n{LINE * 14}end of {hole}\n" for i in range(count)}


def start(bench: Bench) -> None:
    # Both sides start the same child: task7 is a program, and task8 and task9 are lines that the shell does by itself.
    sprk_steps = {7: "@run /bin/echo task 7", 8: "@sh echo task 8", 9: '@if sprk.os == "linux"\n         @sh echo task 9'}
    just_steps = {7: "@/bin/echo task 7", 9: '@{{ if os() == "linux" { "echo task 9" } else { "" } }}'}
    bench.enter("start", {
        "Sprkfile": "Usage: sprk [OPTION ...]\n\n" + "".join(f" --task{i}  run task {i}\n     {sprk_steps.get(i, f'@run echo task {i}')}\n" for i in range(30)),
        "justfile": "".join(f"# run task {i}\ntask{i}:\n    {just_steps.get(i, f'@echo task {i}')}\n" for i in range(30)),
    })
    pages = ["just --list", "sprk -h", "sprk --sprk-complete --task"]
    tasks = [f"{runner} task{i}" for i in sprk_steps for runner in ("sprk", "just")]
    bench.agree("the page", *(sorted(re.findall(r"task(\d+)\W+run task \1\b", bench.output(line))) for line in pages))
    bench.agree("the commands", [bench.output(line) for line in tasks], [f"task {i}\n" for i in (7, 7, 8, 8, 9, 9)])
    listing, page, completion, program, just_program, line, just_line, guarded, just_guarded = bench.times([Timed(one) for one in pages + tasks], 50, 20)
    bench.at_most("The page of 30 options", page, "`just --list`", listing, 1.0)
    bench.at_most("One completion request", completion, "`just --list`", listing, 1.0)
    bench.at_most("An option that runs one program", program, "a one-line just recipe", just_program, 1.0)
    bench.at_most("An option that runs one shell line", line, "a one-line just recipe", just_line, 1.1)
    bench.at_most("The same, under an `@if`", guarded, "the recipe with an `if`", just_guarded, 1.1)

    for i in range(20):
        bench.output(f"mkdir ../tool{i} && cp Sprkfile ../tool{i} && XDG_CONFIG_HOME=$HOME/full sprk --sprk-install ../tool{i} --yes")
    full, empty = bench.times([Timed(f"env XDG_CONFIG_HOME={bench.top}/{config} sprk -h", folder="..") for config in ("full", "config")], 10, 100)
    bench.at_most("The samples' page with 20 tools installed", full, "none installed", empty, 1.1)


def component(bench: Bench) -> None:
    def texts(hole: str) -> tuple[str, str, str]:
        return f"export const {hole} = () => <div />;\n", f'import {{ {hole} }} from "./{hole}";\n', f'export * from "./{hole}";'

    view, test, export = texts("{{ name | pascal_case }}")
    ejs = texts("<%= h.changeCase.pascal(name) %>")
    bars = texts("{{pascalCase name}}")
    bench.enter("component", {
        "Sprkfile": " --component NAME  add one\n"
            f"     @write src/{{{{ name | pascal_case }}}}.tsx\n         {view}"
            f"     @write src/{{{{ name | pascal_case }}}}.test.tsx\n         {test}"
            f'     @insert src/index.ts --after "// components"\n         {export}\n',
        "_templates/component/new/view.t": f"---\nto: src/<%= h.changeCase.pascal(name) %>.tsx\n---\n{ejs[0]}",
        "_templates/component/new/test.t": f"---\nto: src/<%= h.changeCase.pascal(name) %>.test.tsx\n---\n{ejs[1]}",
        "_templates/component/new/index.t": f"---\nto: src/index.ts\ninject: true\nafter: // components\neof_last: false\n---\n{ejs[2]}",
        "plopfile.mjs": "export default plop => plop.setGenerator('component', { prompts: [{ type: 'input', name: 'name' }], actions: ["
            f"{{ type: 'add', path: 'src/{{{{pascalCase name}}}}.tsx', template: `{bars[0]}` }},"
            f"{{ type: 'add', path: 'src/{{{{pascalCase name}}}}.test.tsx', template: `{bars[1]}` }},"
            f"{{ type: 'append', path: 'src/index.ts', pattern: '// components', template: `{bars[2]}` }}] }});\n",
    })
    reset = "rm -rf src && mkdir src && echo '// components' > src/index.ts"
    lines = ["sprk --component nav-bar", "hygen component new nav-bar", "plop component nav-bar"]
    bench.agree("the component", *(bench.output(f"{reset} && {line} >/dev/null && tail src/*") for line in lines))

    # The history fills up after a hundred runs, and from then on each run also prunes it.
    bench.output(f"for i in $(seq 110); do {reset} && {lines[0]}; done")
    own, hygen, plop = bench.times([Timed(line, reset) for line in lines], 4, 5)
    bench.faster("A component: two new files, one insert", own, "hygen", hygen, 10)
    bench.faster("The same", own, "plop", plop, 10)
    full, short = bench.times([Timed(f"env XDG_STATE_HOME={bench.top}/{state} {lines[0]}", reset) for state in ("state", "short")], 12, 5)
    bench.at_most("The same, with a full history", full, "a short one", short, 1.5)


def tree(bench: Bench) -> None:
    bench.enter("tree", {
        "Sprkfile": SCAFFOLD,
        "cookie/cookiecutter.json": '{"name": "demo", "folder": "out"}',
        "copier/copier.yml": "name: demo\n_templates_suffix: ''\n",
        "dotnet/.template.config/template.json": '{"identity": "tree", "name": "tree", "shortName": "tree", "sourceName": "THE_NAME"}',
        **files(10_000, "template", "{{ name }}"),
        **files(10_000, "cookie/{{cookiecutter.folder}}", "{{ cookiecutter.name }}"),
        **files(10_000, "copier", "{{ name }}"),
        **files(10_000, "dotnet", "THE_NAME"),
    })
    bench.output("dotnet new install ./dotnet")
    peers = ["cookiecutter --no-input cookie", "copier copy --quiet --defaults copier out", "dotnet new tree -n demo -o out"]
    bench.agree("the tree", *(bench.output(f"rm -rf out && {line} >/dev/null && find out -type f | sort | xargs md5sum | md5sum") for line in [MAKE, *peers]))
    own, floor, undo, dry = bench.times([Timed(MAKE, CLEAR), Timed("cp -r template out", CLEAR), Timed("sprk --undo", f"{CLEAR} && {MAKE} && sync"), Timed(f"{MAKE} --dry-run", CLEAR)], 9, 1)
    bench.at_most("10,000 files of 2 KB with holes", own, "`cp -r`", floor, 1.0)
    bench.at_most("Undoing that", undo, "building it", own, 2)
    bench.at_most("Its dry run", dry, "building it", own, 2)

    # These peers take seconds, so they get fewer rounds.
    own, cookiecutter, copier, dotnet = bench.times([Timed(line, CLEAR) for line in [MAKE, *peers]], 3, 1)
    bench.faster("The same 10,000 files", own, "cookiecutter", cookiecutter, 20)
    bench.faster("The same", own, "copier", copier, 20)
    bench.faster("The same", own, "`dotnet new`", dotnet, None)


def unchanged(bench: Bench) -> None:
    sources = files(10_000, "src", "name")
    command = "cat src/*/* > out && echo ran >> log"
    bench.enter("unchanged", sources | {
        "Sprkfile": f" --build  join\n     @sources src/**/*.txt\n     @outputs out\n     @sh {command}\n",
        "build.ninja": f"rule join\n  command = {command}\nbuild out: join {' '.join(sources)}\n",
        "Taskfile.yml": f"version: '3'\ntasks:\n  build:\n    sources: ['src/**/*.txt']\n    generates: [out]\n    cmds: ['{command}']\n",
    })
    lines = ["sprk build", "ninja", "task build"]
    bench.agree("the joined file", *(bench.output(f"rm -f out && {line} >/dev/null && md5sum out") for line in lines))

    # Each has now seen the others rewrite the output, so each gets one more run to settle.
    bench.output("task build && ninja && sprk build && rm log")
    own, ninja, task = bench.times([Timed(line) for line in lines], 7, 3)
    bench.agree("the work done with nothing changed", bench.output("cat log 2>/dev/null || true"), "")
    bench.at_most("10,000 unchanged sources", own, "ninja", ninja, 1.0)
    bench.faster("The same", own, "go-task", task, None)


def parallel(bench: Bench) -> None:
    names = [f"t{i}" for i in range(1000)]
    bench.enter("parallel", {
        "Sprkfile": f" --all  all\n     @parallel\n     @needs --{' --'.join(names)}\n" + "".join(f" --{name}  one\n     @run /bin/echo {name}\n" for name in names),
        "Makefile": f"all: {' '.join(names)}\n" + "".join(f"{name}:\n\t@/bin/echo {name}\n" for name in names),
        "Taskfile.yml": f"version: '3'\nsilent: true\ntasks:\n  all:\n    deps: [{', '.join(names)}]\n" + "".join(f"  {name}: /bin/echo {name}\n" for name in names),
    })
    lines = ["sprk all --jobs 2", "make -j2", "task --concurrency 2 all"]
    bench.agree("the tasks", sorted(names), *(sorted(re.findall(r"(t\d+)$", bench.output(line), re.MULTILINE)) for line in lines))
    own, make, task = bench.times([Timed(line) for line in lines], 3, 2)
    bench.at_most("1,000 trivial tasks, two at a time", own, "`make -j2`", make, None)
    bench.at_most("The same", own, "go-task", task, None)


def generate(bench: Bench) -> None:
    bench.enter("generate", {"Sprkfile": options(30)})
    command = "dotnet new classlib --no-restore"
    lines = [f"sprk --generate Shop {command}", f"{command} -o Shop"]
    bench.agree("the project", *(bench.output(f"rm -rf Shop && {line} >/dev/null && md5sum Shop/*") for line in lines))
    own, alone = bench.times([Timed(line, "rm -rf Shop") for line in lines], 10, 2)
    bench.at_most("`--generate` with `dotnet new`", own, "`dotnet new` alone", alone, 1.1)


def memory(bench: Bench) -> None:
    def peak(work: str, command: str, bound: int) -> None:
        megabytes = bench.megabytes(command)
        bench.row(f"Peak memory: {work}", f"{megabytes:.0f} MB", "", "", f"{bound} MB", megabytes <= bound)

    bench.enter("page-memory", {"Sprkfile": options(30)})
    peak("the page", "sprk -h", 30)
    bench.enter("tree-memory", {"Sprkfile": SCAFFOLD} | files(10_000, "template", "{{ name }}"))
    peak("10,000 files", MAKE, 150)
    bench.enter("large-memory", {"Sprkfile": SCAFFOLD, "template/large": ""})
    bench.output("head -c 2000000000 /dev/urandom > template/large")
    peak("one binary file of 2 GB", MAKE, 60)
    bench.output("cmp template/large out/large && rm -r template out")
    text = "".join(f"{i:07} {LINE}" for i in range(625_000))
    bench.enter("dry-memory", {"Sprkfile": " --go  edit\n     @insert data --after 0312500\n         new\n", "data": text})
    bench.agree("the patch", re.findall(r"^\+new$", bench.output("sprk --go --dry-run"), re.MULTILINE), ["+new"])
    bench.at_most("Peak memory: a dry run of one insert", bench.megabytes("sprk --go --dry-run"), "the file", len(text) / 1e6, 9, "MB")


def growth(bench: Bench) -> None:
    def compare(work: str, small: str, setups: list[dict[str, str]], timed: Timed, rounds: int, runs: int) -> None:
        sizes, peaks = [], []
        for size, setup in enumerate(setups):
            bench.enter(f"growth-{small}-{size}".replace(" ", "-"), setup)
            sizes.append(replace(timed, folder=str(bench.folder)))
            bench.output(timed.prepare or "true")
            peaks.append(bench.megabytes(timed.command))
        times = bench.times(sizes, rounds, runs)
        bench.at_most(work, times[1], small, times[0], 10)
        bench.at_most("Its memory", peaks[1], small, peaks[0], 10, "MB")

    compare("The page of 3,000 options", "300 options", [{"Sprkfile": options(count)} for count in (300, 3000)], Timed("sprk -h"), 5, 10)
    inserts = ' --go  insert\n     @each i in 1..{}\n         @insert list --before "// end"\n             item {{{{ i }}}}\n'
    compare("10,000 inserts into one file", "1,000 inserts", [{"Sprkfile": inserts.format(count)} for count in (1000, 10_000)], Timed("sprk --go", "echo '// end' > list"), 2, 10)
    bench.agree("the inserts", bench.output("cat list"), "".join(f"item {i + 1}\n" for i in range(10_000)) + "// end\n")
    names = [" --go  set\n" + "".join(f"     @set v{i} {i}\n     @say {{{{ v{i} }}}}\n" for i in range(count)) for count in (1000, 10_000)]
    compare("10,000 `@set` names, each with a step", "1,000 names", [{"Sprkfile": text} for text in names], Timed("sprk --go"), 2, 10)
    bench.agree("the names", bench.output("sprk --go"), "".join(f"{i}\n" for i in range(10_000)))
    adds = " --go  grow\n     @set all {{ [] }}\n     @each i in 1..COUNT\n         @set all {{ all | array.add i }}\n     @say {{ all.size }}\n"
    compare("A list grown 10,000 times", "1,000 times", [{"Sprkfile": adds.replace("COUNT", count)} for count in ("1000", "10000")], Timed("sprk --go"), 2, 10)
    bench.agree("the list", bench.output("sprk --go"), "10000\n")
    compare("100,000 files", "10,000 files", [{"Sprkfile": SCAFFOLD} | files(count, "template", "{{ name }}") for count in (10_000, 100_000)], Timed(MAKE, CLEAR), 9, 1)


# For each format: a file with one entry for each number, the step that sets an entry, and the values that a file has.
KEYED = {
    "json": (
        lambda numbers: "{\n" + ",\n".join(f'  "key{i}": "old {i}"' for i in numbers) + "\n}\n",
        "@json data /key{{ i }} new",
        lambda text: list(json.loads(text).values()),
    ),
    "yaml": (
        lambda numbers: "".join(f"key{i}: old {i}\n" for i in numbers),
        "@yaml data /key{{ i }} new",
        lambda text: [line.split(": ")[1] for line in text.splitlines()],
    ),
    "toml": (
        lambda numbers: "".join(f'key{i} = "old {i}"\n' for i in numbers),
        "@toml data /key{{ i }} new",
        lambda text: list(tomllib.loads(text).values()),
    ),
    "xml": (
        lambda numbers: "<all>\n" + "".join(f'  <item id="{i}">old {i}</item>\n' for i in numbers) + "</all>\n",
        "@xml data \"/all/item[@id='{{ i }}']\" new",
        lambda text: [item.text for item in ElementTree.fromstring(text)],
    ),
}

# For each format: a file of small records as a lock file has them, and the step that sets the version of the one numbered 7.
NESTED = {
    "json": (
        lambda numbers: json.dumps({f"p{i}": {"version": f"old {i}", "needs": ["a", "b"]} for i in numbers}, indent=2),
        "@json data /p7/version new",
    ),
    "yaml": (
        lambda numbers: "".join(f"p{i}:\n  version: old {i}\n  needs:\n    - a\n    - b\n" for i in numbers),
        "@yaml data /p7/version new",
    ),
    "toml": (
        lambda numbers: "".join(f'[[package]]\nversion = "old {i}"\nneeds = ["a", "b"]\n\n' for i in numbers),
        "@toml data /package/7/version new",
    ),
    "xml": (
        lambda numbers: "<all>\n" + "".join(f"  <p>\n    <id>{i}</id>\n    <version>old {i}</version>\n  </p>\n" for i in numbers) + "</all>\n",
        "@xml data \"/all/p[id='7']/version\" new",
    ),
}


def edits(bench: Bench) -> None:
    def compare(name: str, step: str, before: Callable[[int], str]) -> str:
        """Times a step in loops of 1,000 and 10,000 turns, and gives the file that the longer one leaves."""
        sizes = []
        for count in (1000, 10_000):
            bench.enter(f"edits-{name}-{count}".replace(" ", "-"), {"Sprkfile": f" --go  edit\n     @each i in 1..{count}\n         {step}\n", "before": before(count)})
            sizes.append(Timed("sprk --go", "cp before data", str(bench.folder)))
        small, large = bench.times(sizes, 2, 3)
        bench.at_most(f"10,000 {name} in one file", large, "1,000", small, 15)
        return bench.output("cat data")

    # Half of the keyed edits change an entry, and half add one.
    for name, (text_of, step, values_in) in KEYED.items():
        after = compare(f"{name.upper()} edits", step, lambda count: text_of(range(1, count // 2 + 1)))
        bench.agree(f"the {name} edits", values_in(after), ["new"] * 10_000)
    after = compare("replaces", '@replace data "old {{ i }};" "new {{ i }};"', lambda count: "".join(f"old {i + 1};\n" for i in range(count)))
    bench.agree("the replaces", after, "".join(f"new {i + 1};\n" for i in range(10_000)))
    after = compare("replaces by pattern", "@replace data --regex '^old ({{ i }});$' 'new $1;'", lambda count: "".join(f"old {i + 1};\n" for i in range(count)))
    bench.agree("the replaces by pattern", after, "".join(f"new {i + 1};\n" for i in range(10_000)))
    after = compare("blocks", "@append data --block part{{ i }}\n             item {{ i }}", lambda _: "")
    bench.agree("the blocks", re.findall(r"^item (\d+)$", after, re.MULTILINE), [str(i + 1) for i in range(10_000)])

    def peak(work: str, text: str, step: str) -> None:
        bench.enter(f"edit-memory-{len(text)}", {"Sprkfile": f" --go  edit\n     {step}\n", "data": text})
        megabytes = bench.megabytes("sprk --go")
        bench.agree(f"the result of {step}", bench.output("cat data"), text.replace("old 7", "new", 1))
        bench.at_most(work, megabytes, "the file", len(text) / 1e6, 10, "MB")

    for name, (text_of, step, _) in KEYED.items():
        peak(f"Peak memory: one {name.upper()} edit among 400,000 keys", text_of(range(400_000)), step.replace("{{ i }}", "7"))
        nested_text_of, nested_step = NESTED[name]
        peak("The same, among 200,000 records", nested_text_of(range(200_000)), nested_step)

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import test from "node:test";
import { contributes, marked, read, source } from "./tokens.mjs";

const filesIn = (folder, pattern) =>
    readdirSync(new URL(`../../../${folder}`, import.meta.url), { recursive: true }).filter((path) => pattern.test(path)).map((path) => read(`../../${folder}/${path}`));
const [language] = contributes.languages;

test("the grammar knows the engine's directives, and no others", () => {
    // Each is declared by its usage line: a string that starts with its name, in a class's heading or a call of AddStep.
    const headings = filesIn("src", /\.cs$/).flatMap((code) => code.match(/\bclass \w+(?:Step|Directive)\([^{]*|\bAddStep\(\s*"[^"]*/g) ?? []);
    const engine = new Set(headings.flatMap((heading) => [...heading.matchAll(/"@([a-z]+)[ "]/g)].map((match) => match[1])));
    const grammar = new Set([...JSON.stringify(source).matchAll(/@\(\?i:([a-z|]+)\)/g)].flatMap((match) => match[1].split("|")));
    assert.deepEqual([...grammar].sort(), [...engine].sort());
});

test("the built-in Sprkfiles have directives and options, and none that is unknown", () => {
    const files = filesIn("src", /\.sprk$/);
    assert.ok(files.length > 0);
    for (const text of files) {
        assert.ok(marked(text, "entity.name.tag.option").length > 0);
        assert.ok(marked(text, "keyword.control.directive").length > 0);
        assert.deepEqual(marked(text, "entity.name.function.directive"), []);
    }
});

test("a file is known by its #! line, unless that is Python's", () => {
    assert.match("#!/usr/bin/env sprk", new RegExp(language.firstLine));
    assert.doesNotMatch("#!/usr/bin/env python3", new RegExp(language.firstLine));
});

test("a new line is indented under an option or a directive that takes a block", () => {
    const rules = JSON.parse(read(language.configuration)).onEnterRules.map((rule) => new RegExp(rule.beforeText));
    const opening = [" -a, --add  add", "    @write a.txt", "@prep", "    @say"];
    const others = ["    @say hello", "    @insertion", "Usage: sprk"];
    assert.deepEqual([...opening, ...others].filter((line) => rules.some((rule) => rule.test(line))), opening);
});

import assert from "node:assert/strict";
import test from "node:test";
import { marked } from "./tokens.mjs";

const directive = "keyword.control.directive";
const flag = "entity.name.tag.option";
const argument = "variable.parameter";
const content = "string.unquoted.content";
const name = "variable.other";

const cases = {
    "an option has flags, arguments and a description": [
        " -s, --serve [DIR[ PORT]]  serve DIR, as --open does",
        { [flag]: ["-s", "--serve"], [argument]: ["DIR", "PORT"], "meta.description": ["serve DIR, as --open does"] },
    ],
    "arguments come in every spelling": [
        "--out=FILE  a\n-t <tag name> NAME... [MORE ...]\tb\n--db:up Start it",
        { [flag]: ["--out", "-t", "--db:up"], [argument]: ["FILE", "<tag name>", "NAME", "MORE"] },
    ],
    "a colon joins an argument to its option": [
        " --start:<service>:<at> COUNT  start",
        { [flag]: ["--start"], [argument]: ["<service>", "<at>", "COUNT"], "meta.description": ["start"] },
    ],
    "a dash in page text or in a continued description is no option": [
        "- a point\n---\nUse --help.\n -a  one\n                --two",
        { [flag]: ["-a"] },
    ],
    "a backslash makes a line page text": ["\\@write x\n \\# no\n\\--word", { [directive]: [], comment: [], [flag]: [] }],
    "only a whole line is a comment": ["#!/usr/bin/env sprk\n  # why\nIssue #4", { comment: ["#!/usr/bin/env sprk", "# why"] }],
    "directives ignore letter case, and a host may add its own": [
        " -a\n  @MKDIR x\n  @deploy now\n  @inside",
        { [directive]: ["@MKDIR"], "entity.name.function": ["@deploy", "@inside"] },
    ],
    "words have switches, quotes and escapes": [
        `  @replace a "x\\n --not" 'y\\n' --regex`,
        { "entity.other.attribute-name": ["--regex"], "constant.character.escape": ["\\n"] },
    ],
    "a backslash continues a command": [
        " -a\n  @run tsc \\\n    --strict \\\n    {{ file }}\n  @sh ls \\\n    -l\n  @commit\n -b",
        { [flag]: ["-a", "-b"], "entity.other.attribute-name": ["--strict"], [name]: ["file"], [directive]: ["@run", "@sh", "@commit"] },
    ],
    "a default variable has a switch and a name": ["@env --default A 1", { "entity.other.attribute-name": ["--default"], [name]: ["A"] }],
    "an apostrophe in a message opens no string": ["  @say it's --done\n  @commit", { string: [], [directive]: ["@say", "@commit"] }],
    "a hole has names, filters, keywords and strings": [
        `  @say {{ if a || options.b }}{{ c | string.upcase }}{{ "}}" }}{{ end }}`,
        { [name]: ["a", "b", "c"], "support.function": ["string.upcase"], "keyword.control.sprk": ["if", "end"], string: ['"}}"'] },
    ],
    "a condition is an expression": ["  @each x in list\n  @else if n > 2", { [name]: ["x", "list", "n"], "constant.numeric": ["2"] }],
    "a workflow's expression is no hole": ["  @write ci.yml\n    ${{ github.ref }} {{ mine }}", { [name]: ["mine"] }],
    "the content variables are marked": ["{USING} {STATE:name} ${BLANK} {OTHER}", { "variable.language": ["{USING}", "{STATE:name}"] }],
    "content is content, whatever it starts with": [
        " -a\n  @write x\n    # title\n\n    @media print\n    --flag\n  @commit\n -b",
        { [content]: ["# title", "@media print", "--flag"], [directive]: ["@write", "@commit"], [flag]: ["-a", "-b"] },
    ],
    "tabs indent as spaces do": ["-a\n\t@say\n\t\t# text\n\t# comment", { [content]: ["# text"], comment: ["# comment"] }],
    "raw content, scripts and snippets have no holes": [
        "@snippet s\n  {{ a }}\n-a\n  @write x --raw\n    {{ b }}\n  @script\n    {{ c }}\n  @sh echo {{ d }}",
        { [name]: [], "string.unquoted.script": ["{{ c }}", "echo {{ d }}"] },
    ],
    "a block in the first column ends at a line indented less than its first": [
        "@snippet s\n\n    -x\n\n      @y\n -a  an option\n     @say hi",
        { [content]: ["-x", "@y"], [flag]: ["-a"], [directive]: ["@snippet", "@say"] },
    ],
    "a transcript has commands and statuses": [
        "@test it fails\n    $ sprk -x\n    # out\n    [2]\n    $ ls\n@example\n@version 1",
        { "string.unquoted.command": ["sprk -x", "ls"], "constant.numeric": ["[2]"], comment: [], [directive]: ["@test", "@example", "@version"] },
    ],
    "a quote or a hole that is never closed spoils only its own line or block": [
        'Hi {{ a\n -a  {{ b\n  @run "c\n  @write x\n    {{ d\n  @commit\n -b',
        { [directive]: ["@run", "@write", "@commit"], [flag]: ["-a", "-b"] },
    ],
};

for (const [title, [text, expected]] of Object.entries(cases)) {
    test(title, () => assert.deepEqual(Object.fromEntries(Object.keys(expected).map((scope) => [scope, marked(text, scope)])), expected));
}

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

export const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
export const { contributes } = JSON.parse(read("package.json"));
export const source = JSON.parse(read(contributes.grammars[0].path));

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => structuredClone(source) });
const grammar = await registry.loadGrammar(contributes.grammars[0].scopeName);

/** The tokens of a text as the editor sees them, each with its innermost scope. */
export function tokens(text) {
    let stack = textmate.INITIAL;
    return text.split("\n").flatMap((line) => {
        const result = grammar.tokenizeLine(line, stack);
        stack = result.ruleStack;
        return result.tokens.map((token) => ({ text: line.slice(token.startIndex, token.endIndex).trim(), scope: token.scopes.at(-1) }));
    }).filter((token) => token.text);
}

/** The texts of the tokens whose scope starts so. */
export const marked = (text, scope) => tokens(text).filter((token) => token.scope.startsWith(scope)).map((token) => token.text);

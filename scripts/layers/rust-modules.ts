/** A crate's modules and the paths that each names, found without compiling it. */
import type { Sources } from "./sources.js";

export interface RustModule {
  /** Every `use`, with its groups spread out, and every inline `crate::` or `super::` path. */
  paths: string[][];
  /** The names that its `use`s bring in, which others can reach through it. */
  bindings: Map<string, string[]>;
}

const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[\s\S]*?\*\/|\bb?r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const TEST_ONLY = /#\[cfg\((?:test\)|all\(test\b)[^\]]*\]/;
const SUBMODULE = /\bmod\s+(\w+)\s*([;{])/;
const USE = /\buse\s+([^;]+);/g;
const INLINE_PATH = /\b(?:crate|super)(?:::\w+)+/g;

/** Where the item that begins at `start` ends: after its semicolon or its block. */
function endOfItem(code: string, start: number): number {
  let depth = 0;
  for (let at = start; at < code.length; at++) {
    const character = code.charAt(at);
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character) && --depth < 0) return at;
    if (depth === 0 && ";}".includes(character)) return at + 1;
  }
  return code.length;
}

function withoutTests(code: string): string {
  const start = code.search(TEST_ONLY);
  return start < 0 ? code : code.slice(0, start) + withoutTests(code.slice(endOfItem(code, start)));
}

/** `a::{b::c, d as e}` gives `a::b::c` named c, and `a::d` named e. */
function spread(tree: string): [name: string, path: string[]][] {
  const leaves: [string, string[]][] = [];
  const prefixes: string[][] = [];
  let path: string[] = [];
  let alias: string | undefined;
  for (const token of `${tree},`.match(/\bas\s+\w+|\w+|[{},*]/g) ?? []) {
    if (/^as\s/.test(token)) alias = token.slice(2).trim();
    else if (!"{},".includes(token)) path.push(token);
    else {
      const whole = [...prefixes.flat(), ...path].filter((part) => part !== "self");
      if (token === "{") prefixes.push(path);
      else if (path.length > 0) leaves.push([alias ?? whole.at(-1) ?? "", whole]);
      if (token === "}") prefixes.pop();
      [path, alias] = [[], undefined];
    }
  }
  return leaves;
}

/** By path, such as `flow/geometry`; the root's is empty. Test code is left out. */
export function rustModules(sources: Sources): Map<string, RustModule> {
  const modules = new Map<string, RustModule>();
  const read = (name: string, text: string): void => {
    let code = withoutTests(text.replace(COMMENT_OR_LITERAL, " "));
    for (let found = SUBMODULE.exec(code); found; found = SUBMODULE.exec(code)) {
      const child = name ? `${name}/${found[1]}` : (found[1] ?? "");
      const end = endOfItem(code, found.index);
      const file = sources[`${child}.rs`] ?? sources[`${child}/mod.rs`] ?? "";
      read(child, found[2] === ";" ? file : code.slice(found.index + found[0].length, end - 1));
      code = code.slice(0, found.index) + code.slice(end);
    }
    const used = [...code.matchAll(USE)].flatMap(([, tree = ""]) => spread(tree));
    const inline = code.replace(USE, "").match(INLINE_PATH) ?? [];
    modules.set(name, {
      paths: [...used.map(([, path]) => path), ...inline.map((path) => path.split("::"))],
      bindings: new Map(used),
    });
  };
  read("", sources["lib.rs"] ?? "");
  return modules;
}

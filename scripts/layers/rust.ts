import { faults, type Import, type Layers } from "./graph.js";
import { type RustModule, rustModules } from "./rust-modules.js";
import type { Sources } from "./sources.js";

type Modules = Map<string, RustModule>;

/** The last module on a path, and the name that is then taken from it. */
function follow(modules: Modules, from: string, path: string[]): [module: string, item?: string] {
  let at = from.split("/");
  for (const part of path) {
    if (part === "crate") at = [];
    else if (part === "super") at.pop();
    else if (modules.has([...at, part].join("/"))) at.push(part);
    else return [at.join("/"), part];
  }
  return [at.join("/")];
}

/** The module that a path names, and then each that the name is re-exported from. */
function origins(modules: Modules, from: string, path: string[]): string[] {
  const [module, item = ""] = follow(modules, from, path);
  const source = module === from ? undefined : modules.get(module)?.bindings.get(item);
  return [module, ...(source ? origins(modules, module, source) : [])];
}

/** A module may use what its parents define, but two that share a parent may not use each other. */
export function rustFaults(sources: Sources, layers: Layers): string[] {
  const modules = rustModules(sources);
  const imports: Import[] = [];
  const hidden = new Set<string>();
  for (const [from, { paths }] of modules) {
    if (from === "") continue;
    for (const path of paths) {
      const [module, item] = follow(modules, from, path);
      if (module === "" || (item === "*" && from.startsWith(`${module}/`))) {
        hidden.add(`${from} uses ${path.join("::")}: name the module that defines it`);
      } else {
        const used = origins(modules, from, path).filter((to) => to !== "");
        imports.push(...used.map((to) => ({ from, to })));
      }
    }
  }
  return [...hidden, ...faults(imports, layers)];
}

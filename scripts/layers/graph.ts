/** The rules that imports keep, in either language. A module is its path, such as `view/kit/dom`. */

export interface Import {
  from: string;
  to: string;
}

/** Lowest first. A name covers all that is inside it; `view/*` gives each other folder its own. */
export type Layers = readonly string[];

const parts = (module: string): string[] => module.split("/");

function layerOf(module: string, layers: Layers): { rank: number; name: string } | undefined {
  const within = (name: string): boolean => `${module}/`.startsWith(`${name}/`);
  const named = layers.find(within);
  if (named) return { rank: layers.indexOf(named), name: named };
  const rank = layers.findIndex((name) => name.endsWith("/*") && within(name.slice(0, -2)));
  const depth = parts(layers[rank] ?? "").length;
  return rank < 0 ? undefined : { rank, name: parts(module).slice(0, depth).join("/") };
}

function againstLayers({ from, to }: Import, layers: Layers): string[] {
  const [user, used] = [layerOf(from, layers), layerOf(to, layers)];
  if (!user || !used) return [`${user ? to : from} is in no layer`];
  if (user.name === used.name || used.rank < user.rank) return [];
  return [`${from} uses ${to}, but ${used.name} is not below ${user.name}`];
}

/** An import as the folder that holds both ends sees it. Null where one end holds the other. */
function betweenSiblings({ from, to }: Import): Import | null {
  const [user, used] = [parts(from), parts(to)];
  const fork = user.findIndex((part, depth) => part !== used[depth]);
  if (fork < 0 || fork >= used.length) return null;
  return { from: user.slice(0, fork + 1).join("/"), to: used.slice(0, fork + 1).join("/") };
}

/** Any circle of files is also a circle among the files and folders of some one folder. */
function circles(imports: Import[]): string[] {
  const uses = new Map<string, Set<string>>();
  for (const { from, to } of imports.flatMap((each) => betweenSiblings(each) ?? [])) {
    uses.set(from, (uses.get(from) ?? new Set<string>()).add(to));
  }
  const found: string[] = [];
  const visited = new Set<string>();
  const visit = (module: string, path: string[]): void => {
    const start = path.indexOf(module);
    if (start >= 0) found.push(`circle: ${[...path.slice(start), module].join(" → ")}`);
    if (visited.has(module)) return;
    visited.add(module);
    for (const used of uses.get(module) ?? []) visit(used, [...path, module]);
  };
  for (const module of uses.keys()) visit(module, []);
  return found;
}

/** Each import against the layers and each circle, in words. */
export function faults(imports: Import[], layers: Layers): string[] {
  const against = imports.flatMap((each) => againstLayers(each, layers));
  return [...new Set([...against, ...circles(imports)])];
}

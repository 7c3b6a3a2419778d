/** The licence notices of the libraries that are bundled in, from npm and from crates.io. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";
import { root } from "../lib/paths.js";
import type { Crate } from "./crates.js";

interface Library {
  title: string;
  texts: string[];
}

function licenceTexts(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
    .map((file) => readFileSync(join(directory, file.name), "utf8").trim());
}

export class Notices {
  readonly #libraries = new Map<string, Library>();

  constructor(crates: Crate[]) {
    for (const crate of crates) this.#add(dirname(crate.manifest_path), crate);
  }

  /** Notes each npm package that has code in a bundle. */
  plugin(): Plugin {
    return {
      name: "notices",
      generateBundle: (_, bundle) => {
        const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
        for (const id of chunks.flatMap((chunk) => chunk.moduleIds)) {
          const directory = /^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id)?.[0];
          if (!directory) continue;
          this.#add(directory, JSON.parse(readFileSync(join(directory, "package.json"), "utf8")));
        }
      },
    };
  }

  /** A comment for a script that travels alone: each library's copyright, and the terms once. */
  banner(version: string): string {
    const credits = this.#sorted().flatMap(({ title, texts }) => {
      const copyrights = texts.join("\n").match(/^ *Copyright (?:\(c\)|©|\d{4}).*/gim) ?? [];
      return [title, ...new Set(copyrights.map((line) => `  ${line.trim()}`))];
    });
    const mit = readFileSync(join(root, "LICENSE-MIT"), "utf8");
    const text = [
      `newton-smith ${version} (MIT OR Apache-2.0), which includes:\n`,
      ...credits,
      "\nTHIRD-PARTY-NOTICES.txt, in the newton-smith package, has each licence in full.",
      "Apache-2.0: http://www.apache.org/licenses/LICENSE-2.0",
      `MIT: ${mit.slice(mit.indexOf("Permission"))}`,
    ].join("\n");
    return `/*! ${text.replaceAll("*/", "* /")}*/`;
  }

  /** Every licence in full; libraries that share a text are listed above one copy of it. */
  full(): string {
    const users = new Map<string, string[]>();
    for (const { title, texts } of this.#sorted()) {
      for (const text of texts.length > 0 ? texts : ["(The package holds no licence file.)"]) {
        users.set(text, [...(users.get(text) ?? []), title]);
      }
    }
    const sections = [...users].map(([text, titles]) => `${titles.join("\n")}\n\n${text}\n`);
    return sections.join(`\n${"=".repeat(80)}\n\n`);
  }

  #add(directory: string, { name, version, license }: Pick<Crate, "name" | "version" | "license">) {
    if (this.#libraries.has(directory)) return;
    const title = `${name} ${version} (${license})`;
    this.#libraries.set(directory, { title, texts: licenceTexts(directory) });
  }

  #sorted(): Library[] {
    return [...this.#libraries.values()].sort((a, b) => a.title.localeCompare(b.title, "en"));
  }
}

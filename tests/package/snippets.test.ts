/** Runs every code block of the manual, in a project that has the package and the files named. */
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import manifest from "../../package.json";
import { withPath } from "../../scripts/lib/commands.js";
import { dist, root } from "../../scripts/lib/paths.js";
import { loadEngine } from "../../www/src/engine/index.js";
import { htmlDocument, openPage } from "../support/browser.js";
import { CLI, scratchFolder, startServing, succeed } from "../support/commands.js";
import { expectPicture } from "../support/element.js";
import { codeBlocks } from "../support/markdown.js";
import { TWO_GROUPS, TWO_GROUPS_CSV } from "../support/samples.js";
import { serve } from "../support/server.js";

const project = scratchFolder();
const write = (name: string, text: string) => writeFileSync(join(project, name), text);
mkdirSync(join(project, "node_modules/.bin"), { recursive: true });
symlinkSync(root, join(project, "node_modules/newton-smith"), "junction");
symlinkSync(CLI, join(project, "node_modules/.bin/newton-smith"));
cpSync(join(dist, "site"), join(project, "playground"), { recursive: true });
cpSync(join(dist, "newton-smith.js"), join(project, "newton-smith.js"));
write("package.json", '{ "type": "module" }');
write("data.csv", TWO_GROUPS_CSV);
write(
  "stars.csv",
  `colour,magnitude,colour_err\n${TWO_GROUPS.map((row) => `${row},0.1`).join("\n")}`,
);
const site = await serve(project);
afterAll(site.close);

async function runCommand(line: string): Promise<void> {
  const [program, ...args] = line.replace(/^npx /, "").split(/\s+/);
  if (program === "npm") {
    // These start the run that this test is part of, or are what the other package tests do.
    const script = args[0] === "run" ? args[1] : args[0];
    expect([...Object.keys(manifest.scripts), "pack", "install"]).toContain(script);
  } else if (program === "cargo") {
    await succeed("cargo", args, { cwd: root });
  } else if (program === "newton-smith" && args[0] === "serve") {
    expect((await fetch(await startServing(CLI, args.slice(1)))).status).toBe(200);
  } else {
    // A full study takes minutes. Of two values for a flag, the last holds.
    const command = line.replace(/newton-smith study [^>|]*/, "$& --repeats 2 --n 40 ");
    const env = withPath(process.env, join(project, "node_modules/.bin"));
    await succeed("sh", ["-c", command.replace(/^npx /, "")], { cwd: project, env });
  }
}

async function runScript(code: string): Promise<void> {
  write("snippet.js", code);
  await succeed(process.execPath, ["snippet.js"], { cwd: project });
}

const RUNNERS: Record<string, (code: string) => unknown> = {
  async sh(code) {
    const lines = code
      .replaceAll("\\\n", " ")
      .replace(/(^|\s)#.*/g, "")
      .split("\n");
    for (const line of lines) if (line.trim()) await runCommand(line.trim());
  },
  js: runScript,
  async html(code) {
    write("snippet.html", htmlDocument(code));
    const page = await openPage(`${site.origin}/snippet.html`, {
      before: (each) =>
        each.addInitScript(
          `addEventListener("error", ({ detail }) => detail && console.error(detail.message), true)`,
        ),
    });
    const host = page.frames().at(-1) ?? page;
    await host.waitForFunction('document.querySelector("newton-smith")?.fits.length > 0');
    await expectPicture(host);
  },
  json: (code) => expect(JSON.parse(code)).toBeTypeOf("object"),
  csv: async (code) => expect((await (await loadEngine()).readTable(code)).problem).toBeNull(),
};

/** Formulas and listings, which are not code, and the policy and Markdown that tests/embedding tries. */
const NOT_RUN = ["text", "math", "http", "markdown"];

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];
const blocks = pages.filter((path) => path.endsWith(".md")).flatMap(codeBlocks);

test.each(blocks.filter(({ language }) => !NOT_RUN.includes(language)))(
  "$place",
  { timeout: 600_000 },
  async ({ language, code }) => {
    expect(Object.keys(RUNNERS), "the block's language").toContain(language);
    await RUNNERS[language](code);
  },
);

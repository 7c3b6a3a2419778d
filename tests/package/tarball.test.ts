import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { version } from "../../package.json";
import { packageBin } from "../../scripts/lib/commands.js";
import { root } from "../../scripts/lib/paths.js";
import { scratchFolder, succeed } from "../support/commands.js";
import { consumerTests, install } from "./consumer.js";

const folder = scratchFolder();
const tarball = join(folder, `newton-smith-${version}.tgz`);
const project = join(folder, "project");

beforeAll(async () => {
  // Without scripts, since other tests are reading the dist/ that a build would replace.
  await succeed("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], { cwd: root });
  await install(project, [tarball]);
});

test("it brings no other package, and no sources to build", () => {
  const packages = readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".");
  expect(packages).toEqual(["newton-smith"]);
  const files = readdirSync(join(project, "node_modules/newton-smith"));
  expect(files).toEqual(expect.arrayContaining(["LICENSE-APACHE", "LICENSE-MIT", "dist"]));
  expect(files).not.toContain("crate");
});

test("it has declarations only for what it exports", () => {
  const types = join(project, "node_modules/newton-smith/dist/types");
  const files = readdirSync(types, { recursive: true }).filter((name) => name.endsWith(".d.ts"));
  const imported = files.flatMap((file) =>
    [...readFileSync(join(types, file), "utf8").matchAll(/(?:from |import\()"(\..*?)\.js"/g)].map(
      ([, path]) => join(file, "..", `${path}.d.ts`),
    ),
  );
  const entries = ["element.d.ts", join("engine", "index.d.ts")];
  expect(new Set(files)).toEqual(new Set([...entries, ...imported]));
  expect(files.filter((file) => !file.startsWith("engine"))).toEqual(["element.d.ts"]);
});

test("publint finds nothing", async () => {
  await succeed(process.execPath, [packageBin("publint"), "run", tarball, "--strict"]);
});

test("attw finds nothing", async () => {
  const attw = packageBin("@arethetypeswrong/cli", "attw");
  await succeed(process.execPath, [attw, tarball, "--no-definitely-typed"], { cwd: root });
});

consumerTests(project);

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadEngine } from "../../www/src/engine/index.js";
import { CLI, cliResult, execute, scratchFolder } from "../support/commands.js";
import { TWO_GROUPS, TWO_GROUPS_CSV } from "../support/samples.js";

const folder = scratchFolder();
const engine = await loadEngine();

function file(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const plain = file("plain.csv", TWO_GROUPS_CSV);
const expected = engine.fit(TWO_GROUPS).mixture;

test("fit prints the API's fit, in the data's units", async () => {
  const result = await cliResult(["fit", plain]);
  expect(result).toMatchObject({
    format: 1,
    settings: engine.settings(),
    data: { columns: ["length", "mass"], rows: 80, dropped: 0 },
    mixture: expected,
  });
  expect(result.steps).toBeGreaterThanOrEqual(80);
  const centres = result.clusters.map(({ centre }) => centre.map(Math.round)).sort();
  expect(centres).toEqual([
    [2, 50],
    [5, 80],
  ]);
});

test("a target, a preset, a seed and settings reach the engine, and the last value holds", async () => {
  const flags = "--target paw --n 200 --preset paper-paw --seed 1 --set geometry=wfr";
  const result = await cliResult([
    "fit",
    ...flags.split(" "),
    "--set=geometry=newton",
    "--set",
    "seed=7",
  ]);
  const fit = engine.fit(
    { target: "paw", n: 200 },
    { preset: "paper-paw", seed: 7, geometry: "newton" },
  );
  expect(result).toMatchObject({ ...fit, data: { rows: 200 } });
});

test.each(engine.catalogue.targets)(
  "the size of $name is the engine's unless given",
  async ({ name }) => {
    const result = await cliResult(["fit", "--target", name, "--set", "runs=1"]);
    const run = engine.run({ target: name });
    expect(result.data.rows).toBe(run.plan.rows);
    run.free();
  },
);

test.each(["1", "3"])("replicates on %s threads equal the API's", async (workers) => {
  const result = await cliResult(["fit", plain, "--set", "replicates=5", "--workers", workers]);
  expect(result.replicates).toHaveLength(5);
  expect(result).toMatchObject(
    JSON.parse(JSON.stringify(engine.fit(TWO_GROUPS, { replicates: 5 }))),
  );
});

test.each([
  { data: { target: "paw", n: 200_000 }, options: { runs: 4 } },
  { data: { target: "clover", n: 10_000, noise: 0.1 }, options: { runs: 3, passes: 1 } },
])("the runs of a long fit on threads equal the API's: $data", async ({ data, options }) => {
  const flags = Object.entries(data).map(([key, value]) => `--${key}=${value}`);
  const settings = Object.entries(options).map(([key, value]) => `--set=${key}=${value}`);
  const result = await cliResult(["fit", ...flags, ...settings, "--clusters=2", "--workers=3"]);
  const fit = engine.fit(data, { ...options, clusters: 2 });
  expect(result).toMatchObject(JSON.parse(JSON.stringify(fit)));
});

test("standard input is read", async () => {
  expect((await cliResult(["fit", "-"], { input: TWO_GROUPS_CSV })).mixture).toEqual(expected);
});

test.skipIf(process.platform === "win32")("endless input is refused at the limit", async () => {
  const { code, err } = await execute("sh", [
    "-c",
    'yes 1,2 | "$0" "$1" fit -',
    process.execPath,
    CLI,
  ]);
  expect(err).toMatch(/^newton-smith: standard input is larger than the limit of \d+ MB$/m);
  expect(code).toBe(2);
});

test("the reader's overrides are passed on", async () => {
  const rows = TWO_GROUPS.map(([x, y]) => `${y};1;${x}`.replaceAll(".", ","));
  const path = file(
    "odd.txt",
    Buffer.from(["a;b;c", "größe;n;länge", ...rows].join("\n"), "latin1"),
  );
  const flags = "--separator ; --decimal comma --header 2 --encoding windows-1252 --x LÄNGE --y 1";
  const result = await cliResult(["fit", path, ...flags.split(" ")]);
  expect(result).toMatchObject({ data: { columns: ["länge", "größe"] }, mixture: expected });
});

test("a log axis is fitted and said to be", async () => {
  const rows = TWO_GROUPS.map(([x, y]) => `${10 ** x},${y}`).join("\n");
  const result = await cliResult(["fit", file("log.csv", rows), "--log-x", "--header", "no"]);
  expect(result.data.log).toEqual([true, false]);
  expect(result.clusters.map(({ centre }) => Math.round(centre[0])).sort()).toEqual([2, 5]);
});

test("dropped rows are told on standard error, and --rows keeps the file's numbering", async () => {
  const path = file("gap.csv", TWO_GROUPS_CSV.replace("\n", "\n3,NA\n"));
  const rowsPath = join(folder, "rows.csv");
  const { out, err } = await execute(process.execPath, [CLI, "fit", path, "--rows", rowsPath]);
  const { data, clusters } = JSON.parse(out);
  expect(data).toMatchObject({ rows: 80, dropped: 1 });
  expect(err).toContain("mass");
  const [header, ...lines] = readFileSync(rowsPath, "utf8").trim().split(/\r?\n/);
  expect(header).toBe("row,x,y,cluster,probability,logDensity,outlier");
  expect(lines).toHaveLength(80);
  lines.forEach((line, index) => {
    const [row, x, y, cluster, probability] = line.split(",").map(Number);
    expect([row, x, y]).toEqual([index + 3, ...TWO_GROUPS[index]]);
    expect(Math.abs(clusters[cluster - 1].centre[0] - x)).toBeLessThan(1);
    expect(probability).toBeGreaterThan(0.99);
  });
});

test("a setting that has no effect is pointed out", async () => {
  const { notes } = await cliResult(["fit", plain, "--set", "bandwidth=0.3"]);
  expect(notes.join()).toMatch(/bandwidth has no effect/);
});

test.each([
  [[], /a command is needed/],
  [["constructor"], /no command "constructor"/],
  [["fit"], /needs a file/],
  [["fit", "missing.csv"], /cannot read missing.csv: no such file/],
  [["fit", "."], /cannot read \./],
  [["fit", "empty.csv"], /empty/],
  [["fit", "plain.csv", "more.csv"], /one file/],
  [["fit", "plain.csv", "--target", "paw"], /not both/],
  [["fit", "plain.csv", "--n", "5"], /--n goes with --target/],
  [["fit", "plain.csv", "--x", "height"], /height.*--x/],
  [["fit", "plain.csv", "--x", "two\nlines\x1b[31m"], /two.*lines/],
  [["fit", "plain.csv", "--x", "--y", "mass"], /--x needs a value/],
  [["fit", "plain.csv", "--log-x=no"], /--log-x takes no value/],
  [["fit", "plain.csv", "--colour"], /no flag --colour/],
  [["fit", "plain.csv", "--separator", "colon"], /colon/],
  [["fit", "plain.csv", "--header", "maybe"], /--header.*maybe/],
  [["fit", "plain.csv", "--set", "atoms"], /KEY=VALUE/],
  [["fit", "plain.csv", "--set", "atoms=0"], /atoms.*1 to 40000/],
  [["fit", "plain.csv", "--set", "atmos=5"], /atmos/],
  [["fit", "plain.csv", "--set", "__proto__=5"], /__proto__/],
  [["fit", "plain.csv", "--seed", "-1"], /seed.*-1/],
  [["fit", "plain.csv", "--preset", "best"], /best/],
  [["fit", "plain.csv", "--workers", "0"], /--workers.*from 1/],
  [["fit", "plain.csv", "--rows", "nowhere/rows.csv"], /cannot write nowhere/],
  [["fit", "plain.csv", "--rows", "./plain.csv"], /would overwrite/],
  [["fit", "--target", "dog"], /"dog".*paw/],
  [["fit", "--target", "paw", "--n", "1e12"], /1,?000,?000,?000,?000/],
  [["fit", "--target", "paw", "--n", "1.5"], /--n must be a whole number/],
  [["fit", "--target", "paw", "--log-x"], /--log-x goes with a file/],
  [["study"], /geometries/],
  [["study", "priors"], /priors/],
  [["study", "prior", "--repeats", "0"], /repeats/],
  [["study", "prior", "--n", "100,,200"], /--n must be a whole number/],
  [["serve", "--port", "70000"], /--port.*65535/],
])("%j exits 2 with one line", async (args, cause) => {
  file("empty.csv", "");
  const { code, out, err } = await execute(process.execPath, [CLI, ...args], { cwd: folder });
  expect(err).toMatch(/^newton-smith: \P{Cc}+\n$/u);
  expect(err).toMatch(cause);
  expect({ code, out }).toEqual({ code: 2, out: "" });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { loadEngine } from "../../www/src/engine/index.js";
import { CLI, cliResult, execute, scratchFolder } from "../support/commands.js";
import { MEASURED_CSV, MEASURED_ERRORS, TWO_GROUPS } from "../support/samples.js";

const folder = scratchFolder();
const engine = await loadEngine();
const ERRORS = ["--x-error", "length_err", "--y-error", "e_mass", "--error-correlation", "corr"];
let files = 0;

async function fitted(flags: string[], input = MEASURED_CSV) {
  const path = join(folder, `${files++}.csv`);
  const result = await cliResult(["fit", ...flags, "--rows", path], { input });
  const [header, ...lines] = readFileSync(path, "utf8").trimEnd().split("\n");
  return { result, header, lines, rows: lines.map((line) => line.split(",").map(Number)) };
}

test("with errors, the fit and the rows are the API's", async () => {
  const { result, header, rows } = await fitted(["-", ...ERRORS]);
  const data = { points: TWO_GROUPS, errors: Float64Array.from(MEASURED_ERRORS.flat()) };
  const { mixture } = engine.fit(data);
  expect(result.mixture).toEqual(mixture);
  expect(result.data.errors).toEqual({ x: "length_err", y: "e_mass", correlation: "corr" });
  expect(header).toBe(
    "row,x,y,cluster,probability,logDensity,outlier,denoisedX,denoisedY,denoisedVarianceX,denoisedVarianceY,denoisedCovariance",
  );
  const density = engine.density(mixture);
  const { points, covariances, logDensity } = density.denoise(data);
  const { cluster } = density.assign(data);
  rows.forEach((row, at) => {
    const [xx, xy, yy] = covariances.slice(3 * at);
    expect(row.slice(7)).toEqual([points[2 * at], points[2 * at + 1], xx, yy, xy + 0]);
    expect(row[3]).toBe(cluster[at] + 1);
    expect(row[5]).toBeCloseTo(logDensity[at], 9);
  });
});

test("one number serves a column, an exact axis stays, and a log axis stays in logarithms", async () => {
  const { result, rows } = await fitted(["-", "--log-x", "--x-error", "0.1"]);
  expect(result.data.errors).toEqual({ x: 0.1 });
  expect(result.notes.join(" ")).toContain("its denoised values are log10 too");
  for (const [, x, y, , , , , denoisedX, denoisedY] of rows) {
    expect(Math.abs(denoisedX - x)).toBeLessThan(0.1);
    expect(denoisedY).toBeCloseTo(y, 9);
  }
  expect(rows.some((row) => row[7] !== row[1])).toBe(true);
});

test("errors are not used unasked, and the flags that would use them are given", async () => {
  const { result, header } = await fitted(["-"]);
  expect(result.mixture).toEqual(engine.fit(TWO_GROUPS).mixture);
  expect(header).not.toContain("denoised");
  expect(result.notes).toContain(`To use the errors, add ${ERRORS.join(" ")}.`);
});

test("a target can be observed through noise", async () => {
  const { result, header } = await fitted(["--target=circle", "--n=100", "--noise=0.3"]);
  expect(result).toMatchObject(engine.fit({ target: "circle", n: 100, noise: 0.3 }));
  expect([result.data.noise, header.includes("denoisedX")]).toEqual([0.3, true]);
});

test("the file's columns follow ours, and nothing in them can run or be mistaken for ours", async () => {
  const notes = ["=1+1", "-1.5e3", "-2+3", '"a,""b"""', "é😀", "@x", "-", ""];
  const lines = TWO_GROUPS.map(([x, y], row) => `00${row},${x},${y},k,${notes[row % 8]},v`);
  lines[1] = "001,NA,1,k,gone,v";
  const input = `id,x,mass,Cluster,=note,Cluster (file)\n${lines.join("\n")}\n`;
  const written = await fitted(["-", "--all-columns"], input);
  expect(written.header).toBe(
    "\uFEFFrow,x,y,cluster,probability,logDensity,outlier,id,mass,Cluster (file) (file),'=note,Cluster (file)",
  );
  const safe = ["'=1+1", "-1.5e3", "'-2+3", '"a,""b"""', "é😀", "'@x", "-", ""];
  expect(written.lines.map((line) => line.split(",").slice(7).join())).toEqual(
    TWO_GROUPS.map(([, y], row) => `"00${row}",${y},k,${safe[row % 8]},v`).toSpliced(1, 1),
  );
  const onLog = await fitted(["-", "--all-columns", "--log-x"], input);
  expect(onLog.header).toContain(",outlier,id,x (file),mass,");
});

test("the clusters are compared with a column", async () => {
  const { agreement } = await cliResult(["fit", "-", "--colour-by", "kind"], {
    input: MEASURED_CSV,
  });
  expect(agreement).toMatchObject({ column: "kind", groups: ["short", "long"], adjustedRand: 1 });
  expect(agreement.listed.map((cells) => cells.toSorted())).toEqual([
    [0, 40],
    [0, 39],
  ]);
  expect(agreement.missing.toSorted()).toEqual([0, 1]);
});

test("only a terminal is told what was found", async () => {
  const terminal = join(folder, "terminal.mjs");
  writeFileSync(terminal, "process.stderr.isTTY = true;");
  const args = [CLI, "fit", "-", "--colour-by", "kind", ...ERRORS];
  const run = (...flags) => execute(process.execPath, [...flags, ...args], { input: MEASURED_CSV });
  const [piped, seen] = await Promise.all([run(), run("--import", pathToFileURL(terminal).href)]);
  expect(seen.out).toBe(piped.out);
  expect(piped.err).not.toContain("Fitted");
  expect(seen.err).toMatch(
    /Fitted 80 rows under their errors with \d+ components?, in 2 clusters:\n/,
  );
  expect(seen.err).toMatch(/ {2}[12]\. +50% {2}length 2\.0\d* ± /);
  expect(seen.err).toContain("Agreement with kind: adjusted Rand index 1.00.");
});

test.each([
  ["- --x-error nope", 'no column "nope"'],
  ["- --x-error=-0.1", "at least 0 (see --x-error)"],
  ["- --y-error 99", "write 99.0 (see --y-error)"],
  ["- --x-error 1e300", "errors must be from 0 to 1e70"],
  ["- --x-error 0.1 --y-error 0.1 --error-correlation 1.0", "(see --error-correlation)"],
  ["- --colour-by nope", "(see --colour-by"],
  ["- --all-columns", "goes with --rows"],
  ["- --noise 0.3", "goes with --target"],
  ["--target circle --noise 2.1", "from 0 to 2"],
  ["--target circle --x-error 0.1", "goes with a file"],
])("fit %s is refused", async (flags, words) => {
  const args = [CLI, "fit", ...flags.split(" ")];
  const { code, err } = await execute(process.execPath, args, { input: MEASURED_CSV });
  expect([code, err.trimEnd().split("\n").length]).toEqual([2, 1]);
  expect(err).toContain(words);
});

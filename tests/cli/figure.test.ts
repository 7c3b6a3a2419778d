import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, cliResult, execute, scratchFolder } from "../support/commands.js";
import { TWO_GROUPS } from "../support/samples.js";

const folder = scratchFolder();
writeFileSync(join(folder, "a&b.csv"), `<script>,"say ""y"""\n${TWO_GROUPS.join("\n")}\n`);

async function drawn(...args: string[]) {
  const result = await cliResult(["fit", ...args, "--figure", "out.svg"], { cwd: folder });
  const svg = readFileSync(join(folder, "out.svg"), "utf8");
  return { result, svg, texts: [...svg.matchAll(/<text [^>]*>([^<]*)/g)].map(([, text]) => text) };
}

test("the figure is of the fit that is printed, with the user's names as text", async () => {
  const { result, svg, texts } = await drawn(join(folder, "a&b.csv"), "--clusters=3", "--seed=5");
  const score = `Log score ${result.logScore.toPrecision(3).replace("-", "−")}`;
  expect(texts).toEqual(
    expect.arrayContaining(["a&amp;b.csv", "&lt;script&gt;", "say &quot;y&quot;", score]),
  );
  expect(svg.match(/font-weight="600" text-anchor="middle">\d</g)).toHaveLength(3);
  expect(svg).not.toMatch(/NaN|undefined|<script/);
});

test("a file's columns title the axes, even as x and y", async () => {
  writeFileSync(join(folder, "plain.csv"), "x,y\n1,2\n3,5\n4,4\n6,1\n");
  expect((await drawn("plain.csv")).texts).toEqual(expect.arrayContaining(["x", "y"]));
});

test("a noisy target's has its observed and denoised rows and numbers", async () => {
  const { result, texts } = await drawn("--target=circle", "--n=60", "--noise=0.3");
  expect(texts).toEqual(expect.arrayContaining(["Observed", "Denoised"]));
  expect(texts.join()).toContain(`Denoising error ${result.denoisingError.toPrecision(3)}`);
});

test("many rows are one well-formed PNG", async () => {
  const { svg } = await drawn(
    "--target=paw",
    "--n=6000",
    "--preset=paper-paw",
    "--set=geometry=newton",
  );
  const png = Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64");
  const chunks = {};
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    expect(png.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
    chunks[body.toString("latin1", 0, 4)] = body.subarray(4);
  }
  const [width, height] = [0, 4].map((at) => chunks.IHDR.readUInt32BE(at));
  const pixels = inflateSync(chunks.IDAT);
  expect([width, height, pixels.length]).toEqual([1800, 1200, 1200 * (1 + 4 * 1800)]);
  expect(pixels.filter(Boolean).length).toBeGreaterThan(6000);
});

test.each([
  [["--figure=x.png"], /must end in \.svg, not "x\.png"/],
  [["--figure=./a&b.csv"], /--figure would overwrite the data/],
  [["--rows=x.svg", "--figure=./x.svg"], /would overwrite the file of --rows/],
  [["--figure=none/x.svg"], /cannot write none\/x\.svg: no such file/],
  // Before the data are read, and so before a long fit.
  [["--rows=none/x.csv", "--x=nope"], /cannot write none\/x\.csv: no such file/],
])("%s is refused", async (flags, reason) => {
  const args = [CLI, "fit", "a&b.csv", ...flags];
  const { code, out, err } = await execute(process.execPath, args, { cwd: folder });
  expect([code, out, existsSync(join(folder, "x.svg"))]).toEqual([2, "", false]);
  expect(err).toMatch(reason);
});

import { expect, test } from "vitest";
import { loadEngine, type SettingSpec } from "../../www/src/engine/index.js";

const INTRODUCTION = `# Settings

A preset gives every setting a value, and any of them can then be changed: in the page under
Settings, with \`--set KEY=VALUE\`, in the element's \`settings\` attribute, or in the API's options.
[Mathematics](mathematics.md) has the formulas.

A value outside its range is refused, and so are three combinations with no meaning: continuation
with \`batchSize=all\`, resampling with \`kernel=learned\`, and \`resampleFixedAtoms\` with
\`resampling=never\`. More than 1,000 atoms need \`start=grid\`, the fixed kernel, and no force
between every pair of atoms; over all \`runs\` of atoms that move they may come to 64,000, and over all
\`replicates\` to 2 million. A setting that merely has no effect beside the others, such as repulsion under a
geometry that moves no atoms, is greyed in the page and named in the fit's notes. A run may take at
most a thousand million steps. One whose atoms fly off is stopped, with the setting to lower.
`;

function allowed(range: SettingSpec["range"]) {
  if (range.kind === "switch") return "true, false";
  if (range.kind === "atoms") return "none, or up to 1000 atoms";
  if (range.kind === "choice") return range.options.map(({ name }) => name).join(", ");
  return `${range.min} to ${range.max}${range.word ? `, or ${range.word}` : ""}`;
}

test("docs/settings.md lists the engine's settings", async () => {
  const engine = await loadEngine();
  const names = engine.catalogue.presets.map(({ name }) => name);
  const presets = names.map((preset) => engine.settings({ preset }));
  const row = (cells: unknown[]) => `| ${cells.join(" | ")} |\n`;
  const head = ["Key", "Meaning", "Allowed", ...names.map((name) => `\`${name}\``)];
  let page = INTRODUCTION;
  let current = "";
  for (const { group, key, symbol, help, range } of engine.catalogue.settings) {
    if (group !== current) page += `\n## ${group}\n\n${row(head)}${row(head.map(() => "---"))}`;
    current = group;
    const values = presets.map(({ [key]: value }) =>
      typeof value === "number" ? Number(value.toPrecision(4)) : value,
    );
    page += row([`\`${key}\` ${symbol}`.trim(), help, allowed(range), ...values]);
  }
  await expect(page).toMatchFileSnapshot("../../docs/settings.md");
});

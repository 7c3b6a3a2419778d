/** The manual's examples, pasted into Markdown. Quarto is pandoc underneath. */
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dist } from "../../scripts/lib/paths.js";
import { scratchFolder } from "../support/commands.js";
import { expectPicture } from "../support/element.js";
import { codeBlocks } from "../support/markdown.js";
import { openThroughPandoc } from "../support/pandoc.js";
import { TWO_GROUPS_CSV } from "../support/samples.js";
import { figure, fitOfFigure, SCRIPT } from "./figure.js";

const folder = scratchFolder();
copyFileSync(join(dist, "newton-smith.js"), join(folder, "newton-smith.js"));
writeFileSync(join(folder, "data.csv"), TWO_GROUPS_CSV);

const examples = codeBlocks("docs/embedding.md").filter(({ code }) =>
  code.includes("<newton-smith"),
);
const pasted = examples.flatMap((example) => {
  const isPandocs = example.code.includes("{=html}");
  return (isPandocs ? ["markdown"] : ["markdown", "gfm"]).map((from) => ({ ...example, from }));
});

test("a page that pandoc made self-contained has the same fit", async () => {
  const page = await openThroughPandoc(folder, `${SCRIPT}\n\n${figure()}`);
  expect(await expectPicture(page)).toEqual(fitOfFigure());
});

test.each(pasted)("$place, read as $from", async ({ code, from }) => {
  const page = await openThroughPandoc(folder, code, from);
  await expectPicture(page);
  const { data } = JSON.parse(await page.locator("newton-smith").evaluate((el) => el.save()));
  if (/text\/csv|data\.csv/.test(code)) {
    expect(data).toMatchObject({ name: "Data", columns: ["length", "mass"] });
  }
});

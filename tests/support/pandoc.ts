import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { openPage } from "./browser.js";
import { succeed } from "./commands.js";

const LAST_WORDS = "The notes go on.";

/**
 * Has pandoc make one file of Markdown and the files that it names in `folder`, and opens that
 * offline. The text after the Markdown must still be in sight.
 */
export async function openThroughPandoc(folder: string, markdown: string, from = "markdown") {
  writeFileSync(join(folder, "notes.md"), `${markdown}\n\n${LAST_WORDS}\n`);
  // The flag was renamed in pandoc 2.19.
  const renamed = (await succeed("pandoc", ["--help"])).includes("--embed-resources");
  const flags = ["--standalone", renamed ? "--embed-resources" : "--self-contained"];
  const files = [`--from=${from}`, "--metadata=title:Notes", "notes.md", "--output=whole.html"];
  await succeed("pandoc", [...flags, ...files], { cwd: folder });
  const page = await openPage(pathToFileURL(join(folder, "whole.html")).href, { offline: true });
  await page.locator("newton-smith").evaluate((element) => element.ready);
  expect(await page.getByText(LAST_WORDS).isVisible(), "the text after the figure").toBe(true);
  expect(page.requests).toHaveLength(1);
  return page;
}

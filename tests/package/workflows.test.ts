import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/lib/paths.js";

/** GitHub's runners no longer have Node 20. These are the first versions that run on Node 24. */
const OLDEST = {
  checkout: 5,
  "setup-node": 5,
  cache: 5,
  "upload-pages-artifact": 5,
  "deploy-pages": 5,
};

test("the Pages workflow uses no retired action", () => {
  const workflow = readFileSync(join(root, ".github/workflows/pages.yml"), "utf8");
  const used = [...workflow.matchAll(/uses: actions\/(.+)@v(\d+)/g)];
  expect(used.map(([, name]) => name)).toEqual(Object.keys(OLDEST));
  for (const [line, name, major] of used) {
    expect(Number(major), line).toBeGreaterThanOrEqual(OLDEST[name]);
  }
});

import { expect, test } from "vitest";
import { root } from "../../scripts/lib/paths.js";
import { succeed } from "../support/commands.js";

const options = { timeout: 600_000 };
const cargo = (line: string) => succeed("cargo", line.split(" "), { cwd: root });

test("the crate packages, with its licences, and builds from the package", options, async () => {
  const files = (await cargo("package --package newton-smith --allow-dirty --list")).split(/\r?\n/);
  expect(files).toEqual(expect.arrayContaining(["LICENSE-APACHE", "LICENSE-MIT"]));
  // The package has no profiles. With the workspace's, it finds most other crates compiled already.
  const profiles = "--config Cargo.toml --config profile.dev.package.newton-smith.opt-level=0";
  await cargo(`package --package newton-smith --allow-dirty ${profiles}`);
});

test("the example runs natively, and finds its two groups", options, async () => {
  expect(await cargo("run --quiet --example fit")).toMatch(
    /^a cluster of 6\d% at \(4\.5, 80\)\s+a cluster of 3\d% at \(2\.0, 55\)\s+$/,
  );
});

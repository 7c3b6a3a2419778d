import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { dist } from "../../scripts/lib/paths.js";
import { hostPage, htmlDocument, server } from "../support/browser.js";
import { scratchFolder } from "../support/commands.js";
import { COLOURS_OF_A_PICTURE, inspect } from "../support/element.js";
import { firefox, inFirefox, reporting } from "../support/firefox.js";
import { figure, fitOfFigure, SCRIPT } from "./figure.js";

const folder = scratchFolder();
const body = figure() + reporting(server, `(${inspect})(document.querySelector("newton-smith"))`);

const HOSTS = {
  "file:"() {
    const script = `<script src="${pathToFileURL(join(dist, "newton-smith.js"))}"></script>`;
    writeFileSync(join(folder, "notes.html"), htmlDocument(script + body));
    return pathToFileURL(join(folder, "notes.html")).href;
  },
  "a sandboxed iframe": () =>
    hostPage(
      `<iframe sandbox="allow-scripts" width="900" height="600" src="${hostPage(SCRIPT + body)}"></iframe>`,
    ),
  "a page that forbids workers": () =>
    hostPage(SCRIPT + body, { "content-security-policy": "worker-src 'none'" }),
};

describe.skipIf(!firefox)("Firefox", () => {
  test.each(Object.entries(HOSTS))("draws the figure from %s", async (_, host) => {
    const { colours, mixtures } = await inFirefox(server, host());
    expect(mixtures).toEqual(fitOfFigure());
    expect(colours).toBeGreaterThan(COLOURS_OF_A_PICTURE);
  });
});

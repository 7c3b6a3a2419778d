/** The one figure that every host is given, and the fit that it must show. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/paths.js";
import { loadEngine } from "../../www/src/engine/index.js";
import { hostPage, htmlDocument } from "../support/browser.js";

export const SCRIPT = '<script src="newton-smith.js"></script>';

export function figure(seed = 3): string {
  return `<newton-smith target="paw" n="100" preset="paper-paw" panels="wfr" settings="seed=${seed}"
    autoplay="false">A figure that needs JavaScript.</newton-smith>`;
}

const engine = await loadEngine();

export function fitOfFigure(seed = 3) {
  const run = engine.run({ target: "paw", n: 100 }, { preset: "paper-paw", seed });
  run.seek(20);
  const { mixture } = run.frame();
  run.free();
  return [mixture];
}

/** The hosts that every browser is tried in. Each gives the URL of a page with the script and `body`. */
export const HARD_HOSTS: Record<string, (body: string, folder: string) => string> = {
  "file:"(body, folder) {
    const script = `<script src="${pathToFileURL(join(dist, "newton-smith.js"))}"></script>`;
    writeFileSync(join(folder, "notes.html"), htmlDocument(script + body));
    return pathToFileURL(join(folder, "notes.html")).href;
  },
  "a sandboxed iframe": (body) =>
    hostPage(
      `<iframe sandbox="allow-scripts" width="900" height="600" src="${hostPage(SCRIPT + body)}"></iframe>`,
    ),
  "a page that forbids workers": (body) =>
    hostPage(SCRIPT + body, { "content-security-policy": "worker-src 'none'" }),
};

/** Seeks, and at once moves the element into a new frame. It runs in the page. */
export async function moveIntoFrame(element) {
  await element.ready;
  const frame = Object.assign(document.createElement("iframe"), { width: 900, height: 800 });
  await new Promise((resolve) => {
    Object.assign(frame, { srcdoc: "<!doctype html>", onload: resolve });
    document.body.prepend(frame);
  });
  const seeking = element.seek(60);
  frame.contentDocument.body.append(element);
  await seeking;
  // An element without its styles is inline.
  return { step: element.step, display: getComputedStyle(element).display };
}

/** The texts that put a scene into someone else's page. */

export const SCRIPT_FILE = "newton-smith.js";
export const SCENE_FILE = "newton-smith-scene.json";
export const PAGE_FILE = "newton-smith.html";

const TITLE = "Recursive mixture estimation";
const FALLBACK = "An interactive figure belongs here, but its script has not run.";

type Attributes = Record<string, string | null>;

function attributeText(attributes: Attributes): string {
  const entity = (character: string): string => `&#${character.charCodeAt(0)};`;
  const escaped = (value: string): string =>
    value.replaceAll("&", "&amp;").replace(/["'<>]/g, entity);
  return Object.entries(attributes)
    .map(([name, value]) => (value === null ? "" : ` ${name}="${escaped(value)}"`))
    .join("");
}

export function tagSnippet(attributes: Attributes): string {
  return `<script src="${SCRIPT_FILE}"></script>\n<newton-smith${attributeText(attributes)}>${FALLBACK}</newton-smith>`;
}

/** A raw block, which pandoc and Quarto pass on untouched. */
export function markdownSnippet(attributes: Attributes): string {
  return ["```{=html}", tagSnippet(attributes), "```"].join("\n");
}

export function iframeSnippet(src: string, height: number): string {
  const size = { width: "100%", height: String(height), style: "border: 0" };
  return `<iframe${attributeText({ title: TITLE, ...size, src })}></iframe>`;
}

/** Without a link it puts the self-contained page into the notebook, which then needs no server. */
export function jupyterSnippet(link: string | null, height: number): string {
  if (link !== null) {
    return `from IPython.display import IFrame\nIFrame(${JSON.stringify(link)}, width="100%", height=${height})`;
  }
  return [
    "from html import escape",
    "from pathlib import Path",
    "from IPython.display import HTML",
    `page = escape(Path("${PAGE_FILE}").read_text(encoding="utf-8"))`,
    `HTML(f'<div><iframe title="${TITLE}" width="100%" height="${height}" style="border: 0" srcdoc="{page}"></iframe></div>')`,
  ].join("\n");
}

/** `scene` is a saved scene's JSON, and `script` the embed, which is safe inside a script element. */
export function standalonePage(scene: string, script: string, attributes: Attributes): Blob {
  const opening = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${TITLE}</title>
<body style="margin: 0 auto; max-width: 90em">
<main>
<h1 style="position: absolute; top: 0; margin: 0; clip-path: inset(50%); font-size: 1px">${TITLE}</h1>
<newton-smith${attributeText(attributes)}>${FALLBACK}<script type="application/json">`;
  // A column's name could otherwise close the script element.
  const json = scene.replaceAll("<", "\\u003c");
  const parts = [
    opening,
    json,
    "</script></newton-smith>\n</main>\n<script>",
    script,
    "</script>\n",
  ];
  return new Blob(parts, { type: "text/html" });
}

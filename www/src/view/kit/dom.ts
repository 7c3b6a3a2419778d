/** Builds DOM without parsing any HTML, so that users' text can only ever be text. */

export type Child = Node | string | null | undefined | false;

/** `onclick` and its like add listeners. `false`, null and undefined leave an attribute out. */
export type Attributes = Record<
  string,
  string | number | boolean | null | undefined | ((event: never) => void)
>;

function fill<Built extends Element>(
  node: Built,
  attributes: Attributes,
  children: Child[],
): Built {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value as EventListener);
    else if (value === true) node.setAttribute(name, "");
    else if (value !== false && value !== null && value !== undefined) {
      node.setAttribute(name, String(value));
    }
  }
  node.append(...children.filter((child): child is Node | string => Boolean(child)));
  return node;
}

/** A strict content security policy forbids a `style` attribute: set `element.style` instead. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function mathml(tag: string, attributes: Attributes = {}, ...children: Child[]): Element {
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  return fill(node, attributes, children);
}

let ids = 0;

export function uniqueId(): string {
  return `id${ids++}`;
}

/** Leaves unchanged text alone, which spares a layout and a screen reader's repetition. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** `JSON.parse` cannot be stopped, and takes up to 20 times a text's size: so large texts are counted first. */

interface JsonLimits {
  /** Of one list or object, or of the text's own lines. */
  items: number;
  /** Lists and objects. */
  containers: number;
  /** Items in all. */
  values: number;
}

const DEEPEST = 1000;
const [QUOTE, BACKSLASH, LINE_END] = [0x22, 0x5c, 0x0a];

/** The place of the quotation mark that closes a string, or of the end of its line. */
function stringEnd(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE || code === LINE_END) break;
    if (code === BACKSLASH) at++;
  }
  return at;
}

function passedLimit(text: string, limits: JsonLimits): keyof JsonLimits | "depth" | null {
  const outer: number[] = [];
  let [items, containers, values] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    switch (text[at]) {
      case '"':
        at = stringEnd(text, at);
        break;
      case "[":
      case "{":
        if (outer.length === 0 && ++items > limits.items) return "items";
        if (++containers > limits.containers) return "containers";
        if (outer.push(items) > DEEPEST) return "depth";
        items = 1;
        break;
      case "]":
      case "}":
        items = outer.pop() ?? items;
        break;
      case ",":
        if (++items > limits.items) return "items";
        if (++values > limits.values) return "values";
        break;
      case "\n":
        if (outer.length === 0 && ++values > limits.values) return "values";
    }
  }
  return null;
}

/**
 * What JSON or JSON Lines has too much of, if anything, where no list need be longer than `items`
 * and there are at most `rows` rows. It need not be valid.
 */
export function jsonExcess(text: string, rows: number, items: number): string | null {
  if (text.length <= rows) return null;
  const limits = { items, containers: 3 * rows, values: 10 * rows };
  const millions = (count: number): string => `${Math.floor(count / 1e6)} million`;
  const passed = passedLimit(text, limits);
  const excesses = {
    items: `more items in one list than the limit of ${millions(items)}`,
    containers: `more lists and objects than the limit of ${millions(limits.containers)}`,
    values: `more values than the limit of ${millions(limits.values)}`,
    depth: `more levels of nesting than the limit of ${DEEPEST}`,
  };
  return passed && excesses[passed];
}

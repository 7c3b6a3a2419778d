/** The controls that say how much each row counts, and which rows have no value. */
import type { DecimalMark, Table } from "../../engine/table/types.js";
import { h } from "../kit/dom.js";
import { button, field, optionList, select } from "../kit/widgets.js";
import { type Change, columnChoices, type Part, type Show } from "./part.js";

function weightPart(change: Change): Part {
  const menu = select([], (position) => change({ weight: Number(position) || undefined }), {
    title: "How much each row counts. Whole numbers are counts; other weights are relative.",
  });
  const element = field("Weight", menu);
  const show: Show = (table, { weight }) => {
    element.hidden = table.columns.length < 3 && weight === undefined;
    menu.replaceChildren(...optionList([{ name: "", label: "None" }, ...columnChoices(table)]));
    menu.value = String(weight ?? "");
  };
  return { element, show };
}

/** A column named like a count is offered, and never taken unasked. */
function weightOffer(change: Change, weightField: HTMLElement): Part {
  let weight = 0;
  const accept = (): void => {
    weightField.querySelector("select")?.focus();
    change({ weight });
  };
  const element = button("", accept, { class: "data-offer" });
  const show = ({ columns, suggestedWeight }: Table): void => {
    weight = 1 + columns.findIndex(({ name }) => name === suggestedWeight);
    element.hidden = weight === 0;
    element.textContent = `Weight the rows by “${suggestedWeight}”`;
  };
  return { element, show };
}

/** A comma parts two values, unless it is the file's decimal mark and stands between digits. */
export function typedValues(text: string, decimal: DecimalMark): string[] {
  const between = decimal === "comma" ? /(?:[\s;]|,(?!\d))+/ : /[\s;,]+/;
  return text.replaceAll("−", "-").split(between).filter(Boolean);
}

function missingPart(change: Change): Part {
  let decimal: DecimalMark = "point";
  const input = h("input", {
    type: "text",
    placeholder: "such as -999",
    spellcheck: "false",
    title: "Values that stand for no value, with spaces between them. Their rows are dropped.",
    oninput: () => change({ missing: typedValues(input.value, decimal) }),
  });
  const show: Show = ({ layout }, { missing }) => {
    decimal = layout.decimal;
    if (!missing) input.value = "";
  };
  return { element: field("Treat as missing", input), show };
}

export function rowParts(change: Change): Part[] {
  const weight = weightPart(change);
  return [weight, missingPart(change), weightOffer(change, weight.element)];
}

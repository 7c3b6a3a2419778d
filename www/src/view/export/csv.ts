export type CsvCell = string | number | null | undefined;

/** Where a spreadsheet could begin a formula, whichever separator it takes the file to have. */
const FORMULA = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Text that a spreadsheet would run gets an apostrophe before it, which keeps it text. */
function csvCell(cell: CsvCell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  const text = cell.replace(FORMULA, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** `more` is lines already written. */
export function csvFile(rows: CsvCell[][], more?: Blob): Blob {
  const text = rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");
  // Excel needs the mark to read UTF-8, and other programs are better off without it.
  const mark = /\P{ASCII}/u.test(text) ? "\uFEFF" : "";
  return new Blob([mark, text, more ?? ""], { type: "text/csv" });
}

import { strToU8, zipSync } from "fflate";

type Cell = string | number | null | { xml: string };

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cellXml(cell: Cell, address: string): string {
  if (cell === null) return "";
  if (typeof cell === "object") return cell.xml;
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
}

function sheetXml(rows: Cell[][]): string {
  const lines = rows.map((cells, row) => {
    const written = cells.map((cell, column) => cellXml(cell, `${"ABCDEFGH"[column]}${row + 1}`));
    return `<row r="${row + 1}">${written.join("")}</row>`;
  });
  return `<worksheet ${MAIN}><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

/** The smallest .xlsx file with these sheets. */
export function workbook(sheets: Record<string, Cell[][]>): Uint8Array {
  const names = Object.keys(sheets);
  const listed = names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="s${n}"/>`);
  const related = names.map(
    (_, n) =>
      `<Relationship Id="s${n}" Type="${RELATIONS}/worksheet" Target="worksheets/${n}.xml"/>`,
  );
  const parts = [
    [
      "xl/workbook.xml",
      `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets></workbook>`,
    ],
    ["xl/_rels/workbook.xml.rels", `<Relationships>${related.join("")}</Relationships>`],
    ...Object.values(sheets).map((rows, n) => [`xl/worksheets/${n}.xml`, sheetXml(rows)]),
  ];
  return zipSync(Object.fromEntries(parts.map(([path, xml = ""]) => [path, strToU8(xml)])));
}

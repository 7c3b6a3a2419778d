import { byteOrderMark, type CsvCell, csvLine } from "../../engine/csv.js";

export function csvFile(rows: CsvCell[][]): Blob {
  const text = rows.map(csvLine).join("");
  return new Blob([byteOrderMark(text), text], { type: "text/csv" });
}

/** The sheets of an .xlsx workbook, read by `read-excel-file` once their size is known to be safe. */
import { type UnzipFileInfo, unzipSync, Zip, ZipPassThrough } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../errors.js";

export interface Sheet {
  name: string;
  rows: unknown[][];
}

const MAX_UNPACKED_BYTES = 250e6;
/** The library fills the rectangle from A1 to a sheet's last cell, however empty it is. */
const MAX_CELLS = 50e6;

const ROW_OR_CELL = /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r\s*=\s*(["'])(.*?)\1[^<>]*?(\/?)>/g;

export function isZip(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, index) => bytes[index] === byte);
}

export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    checkCells(parts);
    const sheets = await readXlsxFile(storedZip(parts));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data }));
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const reason = String((cause as Error).message).replace(/\s+/g, " ");
    throw new InputError(`the workbook is damaged and cannot be read: ${reason.slice(0, 200)}`);
  }
}

/** By name, whatever its case or padding, or else by position from 1. */
export function findSheet(sheets: Sheet[], wanted: string | number): Sheet {
  const folded = (name: string): string => name.trim().toLowerCase();
  const named = sheets.find(
    ({ name }) => typeof wanted === "string" && folded(name) === folded(wanted),
  );
  const sheet = named ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => JSON.stringify(name)).join(", ");
  throw new InputError(`there is no sheet ${JSON.stringify(wanted)}; the sheets are ${names}`);
}

/** The archive's directory is read first. fflate never writes past the sizes that it declares. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const isPart = ({ name }: UnzipFileInfo): boolean => /^xl\/.*\.xml(\.rels)?$/.test(name);
  let size = 0;
  let isWorkbook = false;
  unzipSync(bytes, {
    filter: (entry) => {
      if (isPart(entry)) size += Math.max(entry.originalSize, entry.size);
      isWorkbook ||= entry.name === "xl/workbook.xml";
      return false;
    },
  });
  if (!isWorkbook) {
    throw new InputError(
      "the file is a zip archive but no .xlsx workbook; save it as .xlsx or CSV",
    );
  }
  if (size > MAX_UNPACKED_BYTES) {
    throw new InputError(
      `the workbook unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e6} MB; save the sheet as CSV`,
    );
  }
  return unzipSync(bytes, { filter: isPart });
}

function checkCells(parts: Record<string, Uint8Array>): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    let [rows, columns] = [0, 1];
    for (const [, , address = "", empty] of new TextDecoder().decode(part).matchAll(ROW_OR_CELL)) {
      const digits = address.search(/\d|$/);
      rows = Math.max(rows, Number(address.slice(digits)) || 0);
      if (!empty) columns = Math.max(columns, columnNumber(address.slice(0, digits)));
    }
    cells += rows * columns;
  }
  if (cells <= MAX_CELLS) return;
  throw new InputError(
    `the workbook's sheets span more than the limit of ${MAX_CELLS / 1e6} million cells; save the data as CSV`,
  );
}

function columnNumber(letters: string): number {
  let number = 0;
  for (let index = 0; index < letters.length; index++) {
    number = 26 * number + letters.charCodeAt(index) - 64;
  }
  return number;
}

/** The library would start workers to inflate large parts, which many hosts forbid. */
function storedZip(parts: Record<string, Uint8Array>): Blob {
  const chunks: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as BlobPart);
  });
  for (const [name, content] of Object.entries(parts)) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    entry.push(content, true);
  }
  zip.end();
  return new Blob(chunks);
}

import { InputError } from "./errors.js";
import type { ReadControl, Table, TableOptions } from "./table-types.js";

export async function readTable(
  _module: WebAssembly.Module,
  _source: Uint8Array | ArrayBuffer | Blob | string,
  _options: TableOptions,
  _control: ReadControl,
): Promise<Table> {
  throw new InputError("this build cannot read files");
}

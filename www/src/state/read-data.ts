/** From a file to the data of a scene. The reading is done in a worker. */
import { InputError } from "../engine/errors.js";
import type { Table, TableOptions } from "../engine/table/types.js";
import type { Playground } from "./playground.js";
import { type OwnData, ownData } from "./scene.js";

/** Throws `InputError` where the table has a problem. */
export function tableData(table: Table, name: string, options: TableOptions): OwnData {
  if (table.problem) throw new InputError(table.problem.message);
  const { chosen: columns, points, notes, sourceRows: rowNumbers, weights, weightColumn } = table;
  const log: OwnData["log"] = [options.logX ?? false, options.logY ?? false];
  const weighted = weights && weightColumn !== undefined && { weights, weightColumn };
  return ownData({ origin: "file", name, columns, log, points, notes, rowNumbers, ...weighted });
}

export async function readData(
  { pool }: Playground,
  source: Blob | string,
  name: string,
  options: TableOptions,
): Promise<OwnData> {
  return tableData(await pool.call("readTable", { source, options }), name, options);
}

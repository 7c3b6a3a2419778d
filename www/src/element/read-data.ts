import { InputError } from "../engine/errors.js";
import type { TableOptions } from "../engine/table-types.js";
import type { Playground } from "../state/playground.js";
import { type OwnData, ownData } from "../state/scene.js";

export async function readData(
  { engine, signal }: Playground,
  source: Blob | string,
  name: string,
  options: TableOptions,
): Promise<OwnData> {
  const table = await engine.readTable(source, options, { signal });
  if (table.problem) throw new InputError(table.problem.message);
  const { chosen: columns, points, notes, sourceRows: rowNumbers } = table;
  return ownData({ origin: "file", name, columns, points, notes, rowNumbers });
}

import { parseArgs } from "node:util";
import { buildWasm } from "../build/wasm.js";
import { setUpBuild } from "../setup/index.js";

export default async function (args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { quick: { type: "boolean" } } });
  await buildWasm(setUpBuild(), values);
}

import { expect, test } from "vitest";
import { loadEngine } from "../engine/index.js";
import { tableData } from "./read-data.js";
import { ownData } from "./scene.js";
import { countRowsWith, withoutValue } from "./stand-ins.js";

const engine = await loadEngine();
const CSV = "a,b,n\n1,2,5\n999.9,3,6\n4,NA,7\n5,999.9,8\n6,7,0\n999.8,9,2\n";

test.each([false, true])("it drops the rows that the reader would (log: %s)", async (logX) => {
  const read = async (more) => {
    const options = { x: "a", y: "b", weight: "n", xError: "n", group: "n", logX, ...more };
    return tableData(await engine.readTable(CSV, options), "a.csv", options);
  };
  const [all, asked] = [await read({}), await read({ missing: [999.9] })];
  expect(countRowsWith(all, 999.9)).toBe(2);
  const named = ({ groups: { names, codes }, ...data }) => ({
    ...data,
    kinds: Array.from(codes, (code) => names[code - 1]),
  });
  expect(named(withoutValue(all, 999.9))).toEqual(named({ ...asked, notes: all.notes }));
});

test("rows keep their numbers, and drawn points get none", () => {
  const given = ownData({ origin: "file", name: "", points: Float64Array.of(9, 0, 1, 1, 2, 2) });
  expect([...withoutValue(given, 9).rowNumbers]).toEqual([2, 3]);
  const drawnOn = { ...given, rowNumbers: Uint32Array.of(5, 8) };
  expect([...withoutValue(drawnOn, 9).rowNumbers]).toEqual([8]);
});

test("it never leaves nothing to fit", () => {
  const fields = { points: Float64Array.of(9, 0, 1, 1), weights: Float64Array.of(1, 0) };
  expect(() => withoutValue(ownData({ origin: "file", name: "", ...fields }), 9)).toThrow(
    "none would be left",
  );
});

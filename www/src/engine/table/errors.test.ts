import { expect, test } from "vitest";
import { workbook } from "../../../../tests/support/workbook.js";
import { loadEngine } from "../index.js";

const engine = await loadEngine();
const NAMES = ["a", "a_err", "b", "kind"];
const ROWS = [
  [1.5, 0.25, 20, "é😀"],
  [2.5, -1, 17, "elm"],
  [4, 0, 12, null],
  [7, 2, 31, "é😀"],
];

test.each([
  ["text", [NAMES, ...ROWS].join("\n")],
  ["JSON", JSON.stringify({ columns: NAMES, data: ROWS })],
  ["a workbook", workbook({ Data: [NAMES, ...ROWS] })],
])("%s gives errors, groups and cells", async (_, source) => {
  const plain = await engine.readTable(source);
  expect([plain.chosen, plain.suggestedErrors]).toEqual([["a", "b"], { x: "a_err" }]);
  expect([plain.errors, plain.errorSources, plain.groups, plain.cells]).toEqual(
    Array(4).fill(undefined),
  );

  const options = { xError: "a_err", yError: { value: 3 }, errorCorrelation: "-0.5" };
  const table = await engine.readTable(source, { ...options, group: 4, allColumns: true });
  expect(table.errorSources).toEqual({ x: "a_err", y: 3, correlation: -0.5 });
  expect([...table.errors]).toEqual([0.25, 3, -0.5, 0, 3, -0.5, 2, 3, -0.5]);
  expect(table.dropped.reasons).toMatchObject([{ reason: 'a negative number in "a_err"' }]);
  expect(table.groups).toEqual({ column: "kind", names: ["é😀"], codes: Uint32Array.of(1, 0, 1) });
  const { text, ends } = table.cells;
  expect(Array.from(ends, (end, at) => text.slice(ends[at - 1] ?? 0, end))).toEqual(
    ROWS.toSpliced(1, 1).flatMap((row) => row.map((cell) => String(cell ?? ""))),
  );
});

test("a number that can be no position is not guessed at", async () => {
  await expect(engine.readTable("a,b\n1,2", { xError: 0.3 })).rejects.toThrow("or { value }");
});

test("of many groups, the rarer have codes but no names, and all count in the agreement", async () => {
  const rows = Array.from(
    { length: 300 },
    (_, row) => `${Math.sin(row)},${Math.cos(3 * row)},g${row >> 1}`,
  );
  const { points, groups } = await engine.readTable(`a,b,c\n${rows.join("\n")}`, { group: "c" });
  expect([groups.names.length, Math.max(...groups.codes)]).toEqual([100, 150]);
  const mixture = {
    weights: [1],
    means: [[0, 0]],
    covariances: [
      [
        [1, 0],
        [0, 1],
      ],
    ],
  };
  const clustering = engine.density(mixture).clusterTree().cut();
  expect(clustering.agreement(points, groups.codes, 2)).toEqual({
    adjustedRand: 0,
    listed: [[2], [2]],
    others: [296],
    missing: [0],
  });
  expect(() => clustering.agreement(points, [1])).toThrow("300 points but 1 groups");
  expect(() => clustering.agreement(points, [-1])).toThrow("whole numbers");
  expect(() => clustering.agreement(points, groups.codes, 256)).toThrow("from 0 to 255");
});

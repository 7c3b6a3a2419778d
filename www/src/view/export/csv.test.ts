import { expect, test } from "vitest";
import { csvFile } from "./csv.js";

test("text that a spreadsheet would run stays text, and numbers stay numbers", async () => {
  const cells = [
    "=1+1",
    " @SUM(A1)",
    "-2",
    "a;=b",
    "\t+c",
    'say "a,b"',
    "a-b",
    -2,
    null,
    Number.NaN,
  ];
  expect(await csvFile([cells]).text()).toBe(
    `'=1+1,' @SUM(A1),'-2,"a;'=b","'\t'+c","say ""a,b""",a-b,-2,,\n`,
  );
});

test("only a file that needs it has a byte-order mark", async () => {
  const first = async (name: string) => new Uint8Array(await csvFile([[name]]).arrayBuffer())[0];
  expect([await first("é"), await first("e")]).toEqual([0xef, 0x65]);
});

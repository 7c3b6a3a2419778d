import { expect, test } from "vitest";
import { server } from "../support/browser.js";
import { TWO_GROUPS } from "../support/samples.js";
import { alert, call, element, openElement, read, scene, until } from "./playground.js";

const WEIGHTS = TWO_GROUPS.map((_, row) => (row % 2 ? 1 : 3));
const ROWS = `${TWO_GROUPS.map((point, row) => `${point},${WEIGHTS[row]}`).join("\n")}\n-999,60,1\n`;
const setCount = (page, count) =>
  element(page).evaluate((el, value) => el.setAttribute("cluster-count", value), count);

test("attributes name the weights, the stand-ins and the encoding", async () => {
  // “вес” in Windows-1251.
  const body = Buffer.concat([
    Buffer.from("a,b,"),
    Buffer.from("e2e5f1", "hex"),
    Buffer.from(`\n${ROWS}`),
  ]);
  server.routes.set("/counts.csv", { body });
  const attributes = 'weight="вес" missing="-999 NA" encoding="windows-1251"';
  const fetched = await openElement(`src="counts.csv" ${attributes}`);
  const inline = await openElement(attributes, `<script type="text/csv">a,b,вес\n${ROWS}</script>`);
  for (const page of [fetched, inline]) {
    expect((await scene(page)).data).toMatchObject({
      points: TWO_GROUPS.flat(),
      weights: WEIGHTS,
      weightColumn: "вес",
    });
  }
  expect(await alert(await openElement('src="counts.csv" encoding="runes"'))).toContain('"runes"');
});

test("a script gives weights, and wrong ones leave the scene alone", async () => {
  const page = await openElement();
  await call(page, "setData", { points: TWO_GROUPS, weights: WEIGHTS }, ["a", "b", "birds"]);
  const [{ clusters }] = await read(page, "fits");
  expect(clusters.map(({ weight }) => weight)).toEqual(
    [0.75, 0.25].map((share) => expect.closeTo(share, 1)),
  );
  const before = await scene(page);
  expect(before.data.weightColumn).toBe("birds");
  for (const weights of [[1], WEIGHTS.map(() => 0), WEIGHTS.with(3, -1), WEIGHTS.with(3, "2")]) {
    await expect(call(page, "setData", { points: TWO_GROUPS, weights })).rejects.toThrow(/weight/);
    expect(await scene(page)).toEqual(before);
  }
});

test("cluster-count cuts the tree, and a change neither reads nor fits again", async () => {
  server.routes.set("/groups.csv", { body: `a,b\n${TWO_GROUPS.join("\n")}` });
  const page = await openElement('src="groups.csv" cluster-count="1"');
  await call(page, "seek", 1e9);
  const [{ step, clusters }] = await read(page, "fits");
  expect(clusters).toHaveLength(1);
  const requests = page.requests.length;
  for (const [count, length] of [
    ["3", 3],
    ["auto", 2],
  ]) {
    await setCount(page, count);
    expect(await read(page, "fits")).toMatchObject([{ step, clusters: { length } }]);
  }
  expect(page.requests).toHaveLength(requests);
  await setCount(page, "0");
  await until(() => alert(page)).toContain("“cluster-count” takes auto or a whole number");
});

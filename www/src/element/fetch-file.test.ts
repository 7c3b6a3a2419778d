import { expect, onTestFinished, test, vi } from "vitest";
import { fetchFile } from "./fetch-file.js";

function fetching(body, headers = {}) {
  vi.stubGlobal("fetch", async () => new Response(body, { headers }));
  onTestFinished(() => vi.unstubAllGlobals());
  return fetchFile("rows.csv", 1e6, new AbortController().signal);
}

test("a file at the limit comes whole", async () => {
  const text = "1,2\n".repeat(250_000);
  expect(await (await fetching(text)).text()).toBe(text);
  expect((await fetching(null)).size).toBe(0);
});

test.each([
  ["never ends", (stream) => stream.enqueue(new Uint8Array(1e5)), {}],
  ["says that it is too large", () => {}, { "content-length": "1000001" }],
])("the download stops of a file that %s", async (_, pull, headers) => {
  const cancel = vi.fn();
  await expect(fetching(new ReadableStream({ pull, cancel }), headers)).rejects.toThrow(
    "“rows.csv” could not be fetched: it is larger than the limit of 1 MB",
  );
  expect(cancel).toHaveBeenCalled();
});

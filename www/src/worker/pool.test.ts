import { afterEach, expect, test, vi } from "vitest";
import { WorkerPool } from "./pool.js";

/** The calls that are with a worker, by their input, each with the way to end it. */
const running = new Map();
const starts = [];

vi.mock("./connect.js", () => ({
  workersAllowed: () => false,
  async connect(_module, receive) {
    let held = null;
    return {
      send({ kind, id, input }) {
        if (kind !== "call") return;
        held = input;
        starts.push(input);
        running.set(input, () => {
          running.delete(input);
          receive({ kind: "done", id, value: input });
        });
      },
      close: () => running.delete(held),
    };
  },
}));

afterEach(() => starts.splice(0));

const onePool = () => new WorkerPool(null, new AbortController().signal);
const work = () => ({ signal: new AbortController().signal, background: true });
const runs = (input) => expect.poll(() => [...running.keys()], { interval: 1 }).toEqual([input]);

async function finish(input) {
  await runs(input);
  running.get(input)();
}

test("a read takes the worker of long work, which then goes on from where it was", async () => {
  const pool = onePool();
  let left = "replicates 1 and 2";
  const replicates = pool.call("fitReplicates", () => left, work());
  await runs(left);
  left = "replicate 2";
  const read = pool.call("readTable", "file");
  await finish("file");
  await finish("replicate 2");
  expect([await read, await replicates]).toEqual(["file", "replicate 2"]);
});

test("the newer work keeps the worker between its calls, but does not take a read's", async () => {
  const pool = onePool();
  void pool.call("readTable", "file");
  const older = pool.call("fitReplicates", "older", work());
  const study = work();
  void pool.call("studyTrial", "first", study).then(() => pool.call("studyTrial", "second", study));
  for (const input of ["file", "first", "second", "older"]) await finish(input);
  await older;
  expect(starts).toEqual(["file", "first", "second", "older"]);
});

test("a call that is cancelled while it waits ends at once, and never starts", async () => {
  const pool = onePool();
  void pool.call("readTable", "file");
  const stop = new AbortController();
  const waiting = pool.call("studyTrial", "trial", { signal: stop.signal, background: true });
  stop.abort();
  await expect(waiting).rejects.toThrow("cancelled");
  void pool.call("readTable", "next");
  for (const input of ["file", "next"]) await finish(input);
  expect(starts).toEqual(["file", "next"]);
});

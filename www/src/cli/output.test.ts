import { afterEach, expect, test, vi } from "vitest";
import { withProgress } from "./output.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

async function progressOf(seconds: number, setUpSeconds = 0): Promise<string> {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  await withProgress("Fitting", (report) => {
    vi.advanceTimersByTime(setUpSeconds * 1000);
    for (let part = 1; part <= 4; part++) {
      vi.advanceTimersByTime(250 * seconds);
      report(part / 4);
    }
  });
  return write.mock.calls.join("");
}

test("short work shows no progress", async () => {
  expect(await progressOf(0.9)).toBe("");
});

test("long work shows the share done and the time left, whatever setting up took", async () => {
  const shown = await progressOf(40, 15);
  expect(shown).toContain("Fitting: 50%, about 20 s left");
  expect(shown).toContain("Fitting: 75%, about 10 s left");
});

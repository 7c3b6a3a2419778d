import { describe, expect, test } from "vitest";
import { hostPage, server } from "../support/browser.js";
import { scratchFolder } from "../support/commands.js";
import { COLOURS_OF_A_PICTURE, inspect } from "../support/element.js";
import { firefox, inFirefox, reporting } from "../support/firefox.js";
import { figure, fitOfFigure, HARD_HOSTS, moveIntoFrame, SCRIPT } from "./figure.js";

const folder = scratchFolder();
const figureThat = (reports) =>
  figure() + reporting(server, `(${reports})(document.querySelector("newton-smith"))`);

describe.skipIf(!firefox)("Firefox", () => {
  test.each(Object.entries(HARD_HOSTS))("draws the figure from %s", async (_, host) => {
    const { colours, mixtures } = await inFirefox(server, host(figureThat(inspect), folder));
    expect(mixtures).toEqual(fitOfFigure());
    expect(colours).toBeGreaterThan(COLOURS_OF_A_PICTURE);
  });

  test("moves the figure to another document", async () => {
    const moved = await inFirefox(server, hostPage(SCRIPT + figureThat(moveIntoFrame)));
    expect(moved).toEqual({ step: 60, display: "block" });
  });
});

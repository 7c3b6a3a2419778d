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

  test("opens a section beside the plots, or under them where the element is narrow", async () => {
    const placeOfSection = `async (element) => {
      await element.ready;
      const part = (selector) => element.shadowRoot.querySelector(selector);
      [...part(".tabs").children].find((tab) => tab.textContent === "Settings").click();
      return ["1100px", "360px"].map((width) => {
        element.style.width = width;
        const [plots, pane] = [".panels", ".pane"].map((each) => part(each).getBoundingClientRect());
        const place = pane.left >= plots.right ? "beside" : pane.top >= plots.bottom ? "under" : "over";
        return [place, Math.min(pane.width, pane.height, plots.width) > 300];
      });
    }`;
    expect(await inFirefox(server, hostPage(SCRIPT + figureThat(placeOfSection)))).toEqual([
      ["beside", true],
      ["under", true],
    ]);
  });
});

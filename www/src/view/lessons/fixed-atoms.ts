import type { Lesson } from "./lesson.js";

export const fixedAtoms: Lesson = {
  title: "Why fixed atoms fail",
  summary: "Weight can only go where an atom already is.",
  paragraphs: [
    "Both panels start from the same atoms, drawn from a broad prior that knows nothing of the paw. Most land far from any data.",
    "Newton’s recursion hands the weight to the few that happen to lie near, and can do no more: where there is no atom, there will never be a bump. The Wasserstein–Fisher–Rao flow (WFR) also copies and moves its atoms, and ends with a KL several times smaller.",
  ],
  scene: {
    data: { target: "paw", n: 1000 },
    panels: [
      { preset: "paper-paw", geometry: "newton" },
      { preset: "paper-paw", geometry: "wfr" },
    ],
  },
  section: "measures",
  experiments: [
    {
      label: "Ten times the data",
      data: { target: "paw", n: 10_000 },
      outcome:
        "Newton’s KL hardly changes. It had already found the best weights for these atoms; the atoms are the trouble.",
    },
    {
      label: "Start on the data",
      options: { start: "data" },
      outcome:
        "With atoms in the right places, Newton’s recursion does at least as well as WFR. It was the start that failed, not the rule.",
    },
  ],
};

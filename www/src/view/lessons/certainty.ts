import type { Lesson } from "./lesson.js";

export const certainty: Lesson = {
  title: "How sure is the fit?",
  summary: "Refit on resampled data, and see what stays put.",
  paragraphs: [
    "Another sample would have given another fit. To see how different, draw a new sample from the rows that we have, run the whole flow again, and repeat. Each faint line is one such replicate’s contour.",
    "Where the lines bunch, the data leave little doubt; where they fan out, they do not. With only 150 rows, the replicates do not even agree on the number of clusters.",
  ],
  scene: {
    data: { target: "paw", n: 150 },
    panels: [{ preset: "auto", replicates: 30, bands: "bootstrap" }],
    layers: ["data", "truth", "uncertainty"],
    step: Number.MAX_SAFE_INTEGER,
  },
  section: "uncertainty",
  experiments: [
    {
      label: "Ten times the data",
      data: { target: "paw", n: 1500 },
      outcome:
        "The lines draw together, and the band of the density shrinks to less than half its width.",
    },
    {
      label: "Ask Bayes instead",
      options: { bands: "posterior" },
      outcome:
        "Each line is now a draw from the posterior. Refits all smooth the rows alike, and so share one error; the draws are unsure of the smoothing too, and their band is wider.",
    },
  ],
};

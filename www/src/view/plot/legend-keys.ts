/** What each layer is called and how it is keyed, in the legend on screen and in figures. */

import type { State } from "../../state/state.js";
import type { Layer } from "../../worker/layers.js";
import { clusterColour, type Palette } from "../kit/palette.js";
import type { Pen } from "./pen.js";

export const KEY_SIZE = 16;

interface Key {
  label: string;
  help: string;
  /** Whether the scene has anything for this layer to show; it always has unless said. */
  applies?(state: State): boolean;
  /** Draws a sample in a square of `KEY_SIZE`. */
  draw(pen: Pen, colour: string, palette: Palette): void;
}

const disc = (
  pen: Pen,
  x: number,
  y: number,
  radius: number,
  fill: string,
  opacity: number = 1,
): void => pen.ellipse(x, y, radius, radius, 0, { fill, opacity });

export const KEYS: Record<Layer, Key> = {
  data: {
    label: "Data",
    help: "The points seen so far. A ring marks the latest.",
    draw(pen, _, { ink }) {
      for (const [x, y] of [
        [4, 10],
        [8, 5],
        [12, 11],
      ] as const)
        disc(pen, x, y, 1.4, ink, 0.75);
    },
  },
  continued: {
    label: "Continued points",
    help: "Points supplied after the data ran out.",
    applies: ({ runs }) => runs.some(({ plan }) => plan.totalSteps > plan.dataSteps),
    draw: (pen, _, { ink }) =>
      pen.lines(
        [
          [5, 5, 11, 11],
          [5, 11, 11, 5],
        ],
        { stroke: ink },
      ),
  },
  truth: {
    label: "True density",
    help: "Dashed contours that hold 50, 80 and 95% of the target's mass.",
    applies: ({ runs }) => runs.some(({ truth }) => truth !== null),
    draw: (pen, _, { muted }) => pen.ellipse(8, 8, 6, 6, 0, { stroke: muted, dash: [2.5, 2.2] }),
  },
  density: {
    label: "Fitted density",
    help: "A heat map: the deeper the shade, the higher the fitted density.",
    draw(pen, colour) {
      for (const radius of [7.5, 6, 4.5, 3]) disc(pen, 8, 8, radius, colour, 0.14);
    },
  },
  contours: {
    label: "Contours",
    help: "Lines that hold 50% (thick), 80% and 95% (thin) of the fitted mass.",
    draw(pen, stroke) {
      pen.ellipse(8, 8, 3.2, 3.2, 0, { stroke, width: 1.6 });
      pen.ellipse(8, 8, 6.8, 6.8, 0, { stroke, width: 0.7 });
    },
  },
  atoms: {
    label: "Atoms",
    help: "Area shows weight. Arrowheads at the edge point to atoms out of view.",
    draw(pen, colour) {
      disc(pen, 6, 9, 4, colour);
      disc(pen, 13, 5, 2, colour);
    },
  },
  ellipses: {
    label: "Ellipses",
    help: "Each atom's kernel, at one standard deviation.",
    draw: (pen, stroke) => pen.ellipse(8, 8, 7, 3.6, -0.6, { stroke }),
  },
  trails: {
    label: "Trails",
    help: "The recent path of each atom.",
    draw(pen, stroke) {
      pen.lines([[1, 13, 4, 8, 8, 10, 12, 5]], { stroke });
      disc(pen, 12, 5, 2.2, stroke);
    },
  },
  clusters: {
    label: "Clusters",
    help: "Atoms grouped by the modes of the density, numbered from the heaviest.",
    draw(pen, _, palette) {
      pen.ellipse(5, 10, 3.8, 3.8, 0, { stroke: clusterColour(palette, 0), width: 1.3 });
      pen.ellipse(12, 5, 2.8, 2.8, 0, { stroke: clusterColour(palette, 1), width: 1.3 });
    },
  },
  uncertainty: {
    label: "Uncertainty",
    help: "How the fit varies over bootstrap replicates.",
    applies: ({ replicated }) => replicated,
    draw(pen, stroke) {
      for (const angle of [0, 1, 2])
        pen.ellipse(8, 8, 7, 5, angle, { stroke, width: 0.7, opacity: 0.7 });
    },
  },
};

/** One panel's keys take its colour; those of several are neutral. */
export function keyColour({ scene }: State, palette: Palette): string {
  return (scene.panels.length === 1 && palette.series[0]) || palette.muted;
}

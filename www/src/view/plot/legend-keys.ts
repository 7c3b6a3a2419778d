/** What each layer is called and how it is keyed, in the legend on screen and in figures. */

import { weightName } from "../../state/scene.js";
import type { State } from "../../state/state.js";
import type { Layer } from "../../worker/layers.js";
import { clusterColour, methodColour, type Palette } from "../kit/palette.js";
import { paintDiamonds, paintRegion } from "./cluster-layers.js";
import type { Pen } from "./pen.js";
import { paintRibbon } from "./pile-layer.js";

export const KEY_SIZE = 16;
const LONGEST_NAME = 24;

export interface Key {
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

const KEYS: Record<Layer, Key> = {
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
    help: "The hills of the density, each with its region, numbered from the heaviest.",
    draw(pen, _, palette) {
      const bean = [1, 9, 3, 4, 7, 2, 9, 4, 6, 8, 6, 13, 3, 14, 1, 9];
      paintRegion(pen, [bean], clusterColour(palette, 0), 1.2);
      const drop = [9, 10, 12, 6, 15, 8, 15, 12, 11, 14, 9, 10];
      paintRegion(pen, [drop], clusterColour(palette, 1), 1.2);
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

const WEIGHTED_DATA: Omit<Key, "label"> = {
  help: "The rows seen so far. Area shows weight, and rows of weight 0 are not drawn.",
  draw(pen, _, { ink }) {
    disc(pen, 2, 11, 0.9, ink, 0.6);
    disc(pen, 5.5, 6, 1.9, ink, 0.6);
    disc(pen, 11.5, 10, 3.6, ink, 0.6);
  },
};

export function keyOf(layer: Layer, { scene }: State): Key {
  const weight = layer === "data" ? weightName(scene.data) : null;
  if (weight === null) return KEYS[layer];
  const name = weight.length > LONGEST_NAME ? `${weight.slice(0, LONGEST_NAME - 1)}…` : weight;
  return { ...WEIGHTED_DATA, label: `Data, area by ${name}` };
}

/** Marks that come with a layer where a fit calls for them. */
export const MARK_KEYS: Key[] = [
  {
    label: "Outliers",
    help: "Rows that belong to no cluster.",
    applies: ({ scene: { layers }, pictures, playing }) =>
      layers.includes("data") &&
      layers.includes("clusters") &&
      // They come and go during playback, and the legend must not.
      (playing || pictures.some(({ clustering }) => clustering?.map?.membership.outliers.length)),
    draw(pen, _, palette) {
      disc(pen, 8, 8, 1.3, palette.dot);
      paintDiamonds(pen, [[8, 8]], 5, palette);
    },
  },
  {
    label: "Pile",
    help: "The fit of rows that share one value, with their share. It is widest where they are densest.",
    applies: ({ scene: { layers }, pictures }) =>
      (layers.includes("density") || layers.includes("contours")) &&
      pictures.some(({ piles }) => piles.length > 0),
    draw: (pen, colour) =>
      paintRibbon(
        pen,
        [[8, 0.5, 9, 4, 11.5, 8, 9, 12, 8, 15.5, 7, 12, 4.5, 8, 7, 4, 8, 0.5]],
        colour,
      ),
  },
];

/** One panel's keys take its colour; those of several, or beside clusters, are neutral. */
export function keyColour({ scene, runs }: State, palette: Palette): string {
  const isColoured = scene.panels.length === 1 && !scene.layers.includes("clusters");
  return isColoured ? methodColour(palette, runs[0]?.plan.settings) : palette.muted;
}

import { certainty } from "./certainty.js";
import { fixedAtoms } from "./fixed-atoms.js";
import type { Lesson } from "./lesson.js";
import { movingMass } from "./moving-mass.js";
import { prior } from "./prior.js";
import { recursion } from "./recursion.js";
import { runningOut } from "./running-out.js";

/** In reading order. */
export const LESSONS: Lesson[] = [recursion, fixedAtoms, movingMass, prior, runningOut, certainty];

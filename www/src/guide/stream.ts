/** The three sources that the guide begins with, and observations from them. */
import type { Point } from "../engine/types.js";

export const SOURCES: { atom: Point; weight: number }[] = [
  { atom: [-1.4, -0.7], weight: 0.6 },
  { atom: [1.4, -0.7], weight: 0.3 },
  { atom: [0, 1.3], weight: 0.1 },
];
const BANDWIDTH = 0.6;
const ROWS = 400;

/** The minimal standard generator of Park and Miller. */
function uniforms(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed + 1;
  const next = (): number => {
    state = (48_271 * state) % modulus;
    return state / modulus;
  };
  // Small seeds begin with small numbers.
  next();
  next();
  return next;
}

/** As the `points` attribute takes them. */
export function drawStream(seed: number): string {
  const uniform = uniforms(seed);
  return Array.from({ length: ROWS }, () => {
    let left = uniform();
    const source = SOURCES.find(({ weight }) => {
      left -= weight;
      return left <= 0;
    });
    const [x, y] = source?.atom ?? [0, 0];
    const radius = BANDWIDTH * Math.sqrt(-2 * Math.log(uniform()));
    const angle = 2 * Math.PI * uniform();
    return `${(x + radius * Math.cos(angle)).toFixed(3)} ${(y + radius * Math.sin(angle)).toFixed(3)}`;
  }).join();
}

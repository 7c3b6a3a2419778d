/** Between a slider's stops and a setting's range, which may span many powers of ten. */

export const SLIDER_STOPS = 200;
/** A logarithmic slider whose range starts at 0 covers this many powers of ten above that. */
const DECADES_ABOVE_ZERO = 6;

interface Range {
  min: number;
  max: number;
  integer: boolean;
}

/** The lowest value of the logarithmic part; null where the slider is linear. */
function logFloor({ min, max, integer }: Range): number | null {
  if (min > 0) return min;
  if (max <= 2) return null;
  return integer ? 1 : max / 10 ** DECADES_ABOVE_ZERO;
}

export function sliderValue(position: number, range: Range): number {
  const { min, max, integer } = range;
  if (position <= 0) return min;
  const [floor, share] = [logFloor(range), position / SLIDER_STOPS];
  const exact = floor === null ? min + share * (max - min) : floor * (max / floor) ** share;
  const rounded = Number(exact.toPrecision(2));
  return Math.min(max, Math.max(min, integer ? Math.round(rounded) : rounded));
}

export function sliderPosition(value: number, range: Range): number {
  const { min, max } = range;
  const floor = logFloor(range);
  const share =
    floor === null ? (value - min) / (max - min) : Math.log(value / floor) / Math.log(max / floor);
  return Math.round(
    SLIDER_STOPS * Math.min(1, Math.max(value > min ? 1 / SLIDER_STOPS : 0, share)),
  );
}

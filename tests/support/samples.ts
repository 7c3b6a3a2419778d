/** Two tight groups of 40 points, around (2, 50) and (5, 80), in turn. */
export const TWO_GROUPS: [number, number][] = Array.from({ length: 80 }, (_, i) => {
  const radius = Math.sqrt(-2 * Math.log((Math.floor(i / 2) + 0.5) / 40));
  const angle = 2.399963 * Math.floor(i / 2);
  const [x, y] = i % 2 === 0 ? [2, 50] : [5, 80];
  const round = (value: number) => Number(value.toFixed(4));
  return [round(x + 0.2 * radius * Math.cos(angle)), round(y + 2 * radius * Math.sin(angle))];
});

export const TWO_GROUPS_CSV = `length,mass\n${TWO_GROUPS.join("\n")}\n`;

/** Standard errors of x and y, and their correlation, for each of `TWO_GROUPS`. */
export const MEASURED_ERRORS = TWO_GROUPS.map((_, row) => [
  (1 + (row % 5)) / 50,
  (row % 4) / 2,
  row % 4 ? ((row % 3) - 1) / 2 : 0,
]);

/** The same with each row's group, which the last lacks. */
export const MEASURED_CSV = `length,length_err,mass,e_mass,corr,kind\n${TWO_GROUPS.map(
  ([x, y], row, { length }) => {
    const [sx, sy, correlation] = MEASURED_ERRORS[row];
    const kind = row === length - 1 ? "NA" : ["short", "long"][row % 2];
    return `${x},${sx},${y},${sy},${correlation},${kind}\n`;
  },
).join("")}`;

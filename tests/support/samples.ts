/** Two tight groups of 40 points, around (2, 50) and (5, 80), in turn. */
export const TWO_GROUPS: [number, number][] = Array.from({ length: 80 }, (_, i) => {
  const radius = Math.sqrt(-2 * Math.log((Math.floor(i / 2) + 0.5) / 40));
  const angle = 2.399963 * Math.floor(i / 2);
  const [x, y] = i % 2 === 0 ? [2, 50] : [5, 80];
  const round = (value: number) => Number(value.toFixed(4));
  return [round(x + 0.2 * radius * Math.cos(angle)), round(y + 2 * radius * Math.sin(angle))];
});

export const TWO_GROUPS_CSV = `length,mass\n${TWO_GROUPS.join("\n")}\n`;

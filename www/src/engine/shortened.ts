/** A user's value in a message: 60 characters and the ellipsis. */
const LONGEST_QUOTED = 61;

/** No longer than `most` characters. */
export function shortened(text: string, most: number = LONGEST_QUOTED): string {
  return text.length > most ? `${text.slice(0, Math.max(0, most - 1))}…` : text;
}

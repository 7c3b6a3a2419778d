/** Text in any encoding that the platform's decoder knows. */

/** The wasm decodes these itself, as it must to detect them. */
const OWN = ["utf-8", "utf-16le", "utf-16be", "windows-1252"];

/** The standard name for a label such as `sjis` or `latin1`, if the platform knows it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export interface Recoded {
  bytes: Uint8Array;
  /** The encoding of `bytes`, or none if that is to be detected. */
  encoding: string | undefined;
  /** The encoding of the file, where that was another. */
  original?: string;
  note?: string;
}

/** The file in an encoding that the wasm reads. */
export function recode(bytes: Uint8Array, label: string | undefined): Recoded {
  const name = label === undefined ? undefined : encodingNamed(label);
  if (name === undefined || OWN.includes(name)) return { bytes, encoding: name };
  const text = new TextDecoder(name).decode(bytes);
  const recoded = { bytes: new TextEncoder().encode(text), encoding: "utf-8", original: name };
  const note = `Some bytes are not valid ${name}, and are shown as \uFFFD.`;
  return text.includes("\uFFFD") ? { ...recoded, note } : recoded;
}

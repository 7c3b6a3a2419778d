/**
 * Unpacks the .lzma format, in which the built-in wasm is a fifth smaller than deflated. Written
 * here because the libraries' decoders would take back much of that saving, or much more time.
 * It trusts its input, which is the build's own, so it is no reader for other people's files.
 */

const HEADER_BYTES = 13;
/** Probabilities are fractions of 2¹¹, and start at a half. */
const table = (size: number): Uint16Array => new Uint16Array(size).fill(1024);

/** The adaptive binary range decoder. Its two registers are unsigned, and held as signed. */
class Bits {
  range = -1;
  code = 0;
  at = HEADER_BYTES + 1;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    for (let count = 0; count < 4; count++) this.shift();
  }

  shift(): void {
    this.code = (this.code << 8) | (this.bytes[this.at++] ?? 0);
  }

  /** Whether the code is at least `bound`, which it then loses. The range becomes `above` or `bound`. */
  split(bound: number, above: number): number {
    // Flipping the sign bits turns a signed comparison into an unsigned one.
    const bit = (this.code ^ (1 << 31)) >= (bound ^ (1 << 31)) ? 1 : 0;
    if (bit) this.code = (this.code - bound) | 0;
    this.range = bit ? above : bound;
    if (this.range >>> 24 === 0) {
      this.range <<= 8;
      this.shift();
    }
    return bit;
  }

  bit(model: Uint16Array, index: number): number {
    const chance = model[index] as number;
    const bound = Math.imul(this.range >>> 11, chance);
    const bit = this.split(bound, (this.range - bound) | 0);
    model[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    return bit;
  }

  /** A number whose bits come highest first, each in the context of those before it. */
  tree(model: Uint16Array, base: number, count: number): number {
    let node = 1;
    while (node < 1 << count) node = 2 * node + this.bit(model, base + node);
    return node - (1 << count);
  }

  /** The same, lowest bit first. */
  reversedTree(model: Uint16Array, base: number, count: number): number {
    const bits = this.tree(model, base, count);
    let value = 0;
    for (let place = 0; place < count; place++) value = 2 * value + ((bits >> place) & 1);
    return value;
  }

  unmodelled(count: number): number {
    let value = 0;
    for (let place = 0; place < count; place++) {
      value = 2 * value + this.split(this.range >>> 1, this.range >>> 1);
    }
    return value;
  }
}

/** Reads lengths from 2 to 273, as short, middling or long. */
function lengthReader(bits: Bits): (phase: number) => number {
  const [choice, short, middling, long] = [table(2), table(128), table(128), table(256)];
  return (phase) => {
    if (!bits.bit(choice, 0)) return 2 + bits.tree(short, 8 * phase, 3);
    return bits.bit(choice, 1)
      ? 18 + bits.tree(long, 0, 8)
      : 10 + bits.tree(middling, 8 * phase, 3);
  };
}

/** Reads distances less one: a slot gives the top two bits and the number of the others. */
function distanceReader(bits: Bits): (length: number) => number {
  const [slots, near, lowest] = [table(256), table(128), table(16)];
  return (length) => {
    const slot = bits.tree(slots, 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const top = (2 | (slot & 1)) << count;
    if (slot < 14) return top + bits.reversedTree(near, top - slot, count);
    return top + 16 * bits.unmodelled(count - 4) + bits.reversedTree(lowest, 0, 4);
  };
}

/** After a match, the byte that would have continued it is context for as long as the bits agree. */
function literal(bits: Bits, model: Uint16Array, base: number, expected: number): number {
  let node = 1;
  for (let agrees = expected >= 0, place = 7; place >= 0; place--) {
    const hint = (expected >> place) & 1;
    const bit = bits.bit(model, base + node + (agrees ? 256 << hint : 0));
    agrees &&= bit === hint;
    node = 2 * node + bit;
  }
  return node;
}

export function unpackLzma(packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const header = new DataView(packed.buffer, packed.byteOffset);
  const properties = header.getUint8(0);
  const contextBits = properties % 9;
  const positionBits = Math.floor(properties / 9) % 5;
  const phaseMask = (1 << Math.floor(properties / 45)) - 1;
  const out = new Uint8Array(header.getUint32(5, true));

  const bits = new Bits(packed);
  const literals = table(768 << (contextBits + positionBits));
  const [isMatch, isRepeat, isOlder, isLong] = [table(192), table(12), table(36), table(192)];
  const [newLength, repeatLength] = [lengthReader(bits), lengthReader(bits)];
  const newDistance = distanceReader(bits);
  /** The last four distances, newest first. */
  const recent = Int32Array.of(0, 0, 0, 0);
  /** Which kinds of item came last: below 7 after a literal. */
  let state = 0;

  for (let at = 0; at < out.length; ) {
    const phase = at & phaseMask;
    if (!bits.bit(isMatch, 16 * state + phase)) {
      const previous = at > 0 ? (out[at - 1] as number) : 0;
      const context = ((at % (1 << positionBits)) << contextBits) + (previous >> (8 - contextBits));
      const expected = state < 7 ? -1 : (out[at - 1 - (recent[0] as number)] as number);
      out[at++] = literal(bits, literals, 768 * context, expected);
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let [age, length] = [0, 1];
    let distance: number;
    if (bits.bit(isRepeat, state)) {
      while (age < 3 && bits.bit(isOlder, 12 * age + state)) age++;
      if (age > 0 || bits.bit(isLong, 16 * state + phase)) length = repeatLength(phase);
      distance = recent[age] as number;
      state = state >= 7 ? 11 : length === 1 ? 9 : 8;
    } else {
      age = 3;
      length = newLength(phase);
      distance = newDistance(length);
      state = state >= 7 ? 10 : 7;
    }
    for (; age > 0; age--) recent[age] = recent[age - 1] as number;
    recent[0] = distance;
    for (const end = at + length; at < end; at++) out[at] = out[at - 1 - distance] as number;
  }
  return out;
}

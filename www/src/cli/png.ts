import { crc32, deflateSync } from "node:zlib";
import type { Bitmap } from "../view/plot/bitmap.js";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
/** Eight bits each of red, green, blue and alpha, deflated, filtered by row and not interlaced. */
const FORMAT = Buffer.of(8, 6, 0, 0, 0);

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([bigEndian(body.length - type.length), body, bigEndian(crc32(body))]);
}

/** What a browser's canvas would give as `toDataURL()`. */
export function pngUrl({ width, height, pixels }: Bitmap): string {
  const stride = 4 * width;
  // Each row begins with its filter, and 0 is none.
  const rows = Buffer.alloc((1 + stride) * height);
  for (let row = 0; row < height; row++) {
    rows.set(pixels.subarray(row * stride, (row + 1) * stride), row * (1 + stride) + 1);
  }
  const file = Buffer.concat([
    SIGNATURE,
    chunk("IHDR", bigEndian(width), bigEndian(height), FORMAT),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND"),
  ]);
  return `data:image/png;base64,${file.toString("base64")}`;
}

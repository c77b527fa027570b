import { gzipSync } from "node:zlib";

/** Little-endian fields, each given as its width in bytes and its value. */
const fields = (...pairs) =>
  Buffer.concat(
    pairs.map(([width, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, width)),
  );

/** A zip archive of the files in `texts`, by name. gzip supplies each stream and its checksum. */
export function zip(texts) {
  const [members, directory] = [[], []];
  for (const [title, text] of Object.entries(texts)) {
    const [name, gzip] = [Buffer.from(title), gzipSync(text)];
    const [data, crc] = [gzip.subarray(10, -8), gzip.readUInt32LE(gzip.length - 8)];
    const sizes = [
      [4, crc],
      [4, data.length],
      [4, Buffer.byteLength(text)],
      [4, name.length],
    ];
    const common = fields([2, 20], [2, 0x800], [2, 8], [4, 0x210000], ...sizes);
    const place = fields([4, 0], [2, 0], [4, 0], [4, Buffer.concat(members).length]);
    directory.push(fields([4, 0x02014b50], [2, 20]), common, place, name);
    members.push(fields([4, 0x04034b50]), common, name, data);
  }
  const [body, index, count] = [
    Buffer.concat(members),
    Buffer.concat(directory),
    members.length / 4,
  ];
  const end = [
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, index.length],
    [4, body.length],
  ];
  return Buffer.concat([body, index, fields(...end, [2, 0])]);
}

// An ASTERIX data block is a category, a length that counts these three bytes too, and records:
//
//   category   length (2 bytes)   FSPEC  item  item …   FSPEC  item …
//
// The FSPEC has one bit for each item of the category's profile, seven to a byte, and an eighth that says another
// byte follows. Every number is big-endian, and two's complement where signed.

export type Item = number[];

/** Limit: with the IP and UDP headers this fits an Ethernet frame, with room to spare for a tunnel. */
const MAX_BLOCK_BYTES = 1400;
const BLOCK_HEADER_BYTES = 3;

function bytesOf(value: number, length: number): Item {
  return Array.from({ length }, (_, i) => (value >> (8 * (length - 1 - i))) & 0xff);
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, Math.round(value)));
}

/** Rounded, and held at the field's limit where it is beyond it. */
export function unsigned(value: number, length: number): Item {
  return bytesOf(clamp(value, 0, 256 ** length - 1), length);
}

/** Rounded, and held at the field's limit where it is beyond it. */
export function signed(value: number, length: number): Item {
  const half = 256 ** length / 2;
  return bytesOf(clamp(value, -half, half - 1), length);
}

/** Sets the lowest bit of every byte but the last. */
export function extended(bytes: number[]): Item {
  return bytes.map((byte, i) => (i < bytes.length - 1 ? byte | 1 : byte));
}

export function flag(mask: number, set: boolean): number {
  return set ? mask : 0;
}

/** `profile` names the category's items in their order on the wire. */
export function record<Name extends string>(profile: readonly Name[], items: { [name in Name]?: Item }): Buffer {
  const fspec: number[] = [];
  const body: number[] = [];
  profile.forEach((name, position) => {
    const item = items[name];
    if (!item) return;
    while (fspec.length * 7 <= position) fspec.push(0);
    fspec[fspec.length - 1] |= 0x80 >> (position % 7);
    body.push(...item);
  });
  return Buffer.from(extended(fspec).concat(body));
}

/** As few blocks as hold the records, each small enough for one datagram. */
export function dataBlocks(category: number, records: Buffer[]): Buffer[] {
  const blocks: { length: number; records: Buffer[] }[] = [];
  for (const next of records) {
    const last = blocks.at(-1);
    if (last && last.length + next.length <= MAX_BLOCK_BYTES) {
      last.length += next.length;
      last.records.push(next);
    } else {
      blocks.push({ length: BLOCK_HEADER_BYTES + next.length, records: [next] });
    }
  }
  return blocks.map((block) =>
    Buffer.concat([Buffer.from([category, ...unsigned(block.length, 2)]), ...block.records]),
  );
}

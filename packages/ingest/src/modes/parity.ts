/**
 * Standard (ICAO Annex 10, volume IV): the Mode S generator polynomial, x²⁴ + x²³ + … + x¹² + x¹⁰ + x³ + 1, without its
 * top term.
 */
const GENERATOR = 0xfff409;

const REMAINDER_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte << 16;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder & 0x800000 ? GENERATOR : 0);
  return remainder & 0xffffff;
});

/** The 24 parity bits that belong after the first `length` bytes. */
export function parityOf(bytes: Uint8Array, length: number): number {
  let remainder = 0;
  for (let i = 0; i < length; i++) {
    remainder = ((remainder << 8) & 0xffffff) ^ REMAINDER_OF_BYTE[(remainder >> 16) ^ bytes[i]];
  }
  return remainder;
}

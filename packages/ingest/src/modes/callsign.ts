// Eight characters of six bits each, in six bytes. The six bits are the low bits of the ASCII code, and only
// capitals, digits and the space are legal. Some transponders also send a hyphen, or pad with zeros (@).
const ILLEGAL = '#';
const ALPHABET = '@ABCDEFGHIJKLMNOPQRSTUVWXYZ##### ############-##0123456789######';
const LENGTH = 8;
/** Tuning: a text with a hyphen or a zero must look like a callsign, as other registers also end in zeros. */
const IRREGULAR_CALLSIGN = /^([A-Z0-9][A-Z0-9-]+[A-Z0-9])[ @]*$/;

/** Undefined where it is blank or any character is illegal. */
export function readCallsign(bytes: Uint8Array, offset: number): string | undefined {
  let text = '';
  for (let at = offset; at < offset + 6; at += 3) {
    const four = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    for (let shift = 18; shift >= 0; shift -= 6) {
      const character = ALPHABET[(four >> shift) & 63];
      if (character === ILLEGAL) return undefined;
      text += character;
    }
  }
  if (text.includes('@') || text.includes('-')) return IRREGULAR_CALLSIGN.exec(text)?.[1];
  return text.trim() || undefined;
}

/** The six bytes. The text is cut to eight characters, and one outside the alphabet becomes a space. */
export function callsignBytes(callsign: string, isZeroPadded = false): number[] {
  const text = callsign
    .toUpperCase()
    .replace(/[^A-Z0-9-]/g, ' ')
    .padEnd(LENGTH, isZeroPadded ? '@' : ' ');
  return [0, 4].flatMap((first) => {
    let four = 0;
    for (let i = first; i < first + 4; i++) four = (four << 6) | (text.charCodeAt(i) & 63);
    return [four >> 16, (four >> 8) & 0xff, four & 0xff];
  });
}

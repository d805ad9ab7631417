// The two 13-bit codes that Mode S took over from the pulse trains of Mode A and Mode C:
//
//   bit        12 11 10  9  8  7  6  5  4  3  2  1  0
//   identity   C1 A1 C2 A2 C4 A4  X B1 D1 B2 D2 B4 D4
//   altitude   C1 A1 C2 A2 C4 A4  M B1  Q B2 D2 B4 D4      M: metres.  Q: steps of 25 ft.
const [C1, A1, C2, A2, C4, A4, M, B1, D1, B2, D2, B4, D4] = Array.from({ length: 13 }, (_, i) => 1 << (12 - i));
const Q = D1;

const SQUAWK_PULSES = [A4, A2, A1, B4, B2, B1, C4, C2, C1, D4, D2, D1];
const FIVE_HUNDREDS_PULSES = [D2, D4, A1, A2, A4, B1, B2, B4];
const HUNDREDS_PULSES = [C1, C2, C4];
const QUARTER_HUNDREDS_PULSES = [C1, A1, C2, A2, C4, A4, B1, B2, D2, B4, D4];

/** C1 C2 C4 count hundreds of feet through these five states: up in an even 500 ft band, down in an odd one. */
const HUNDREDS_CYCLE = [0b001, 0b011, 0b010, 0b110, 0b100];

/** Standard (ICAO Annex 10, volume IV): the range of the altitude code in 25 ft steps. */
const LOWEST_FT = -1000;
const HIGHEST_FINE_FT = 50_175;
/** Standard (ICAO Annex 10, volume IV): the range of the Gillham code, in 100 ft steps. */
const LOWEST_GILLHAM_FT = -1200;
const HIGHEST_GILLHAM_FT = 126_700;

/** The number whose bits, from the top, are these pulses of the code. */
function gather(code: number, pulses: number[]): number {
  return pulses.reduce((value, pulse) => (value << 1) | (code & pulse ? 1 : 0), 0);
}

function scatter(value: number, pulses: number[]): number {
  return pulses.reduce((code, pulse, i) => ((value >> (pulses.length - 1 - i)) & 1 ? code | pulse : code), 0);
}

function fromGray(gray: number): number {
  return gray === 0 ? 0 : gray ^ fromGray(gray >> 1);
}

function gillhamFt(code: number): number | undefined {
  const band = fromGray(gather(code, FIVE_HUNDREDS_PULSES));
  const state = HUNDREDS_CYCLE.indexOf(gather(code, HUNDREDS_PULSES));
  if (state < 0) return undefined;
  return LOWEST_GILLHAM_FT + 500 * band + 100 * (band % 2 === 0 ? state : 4 - state);
}

function everyCode<T>(decode: (code: number) => T): T[] {
  return Array.from({ length: 1 << 13 }, (_, code) => decode(code));
}

/** By code. Undefined for no altitude, an illegal pattern, or metres, whose coding was never standardised. */
export const ALTITUDE_FT = everyCode((code) => {
  if (code & M) return undefined;
  return code & Q ? LOWEST_FT + 25 * gather(code, QUARTER_HUNDREDS_PULSES) : gillhamFt(code);
});

/** By code. */
export const SQUAWK = everyCode((code) => gather(code, SQUAWK_PULSES).toString(8).padStart(4, '0'));

export function altitudeStepFt(code: number): number {
  return code & Q ? 25 : 100;
}

/** Above the reach of 25 ft steps a transponder falls back on Gillham code. 0 means no altitude. */
export function altitudeCode(altitudeFt: number | undefined, stepFt: 25 | 100 = 25): number {
  if (altitudeFt === undefined || !(altitudeFt >= LOWEST_FT && altitudeFt <= HIGHEST_GILLHAM_FT)) return 0;
  if (stepFt === 25 && altitudeFt <= HIGHEST_FINE_FT) {
    return Q | scatter(Math.round((altitudeFt - LOWEST_FT) / 25), QUARTER_HUNDREDS_PULSES);
  }
  const hundreds = Math.round((altitudeFt - LOWEST_GILLHAM_FT) / 100);
  const band = Math.floor(hundreds / 5);
  const state = band % 2 === 0 ? hundreds % 5 : 4 - (hundreds % 5);
  return scatter(band ^ (band >> 1), FIVE_HUNDREDS_PULSES) | scatter(HUNDREDS_CYCLE[state], HUNDREDS_PULSES);
}

export function squawkCode(squawk: string): number {
  return scatter(parseInt(squawk, 8), SQUAWK_PULSES);
}

/** ADS-B's 12-bit altitude is the 13-bit code without its M bit. */
export function withMetresBit(code12: number): number {
  return ((code12 & 0xfc0) << 1) | (code12 & 0x3f);
}

export function withoutMetresBit(code13: number): number {
  return ((code13 >> 1) & 0xfc0) | (code13 & 0x3f);
}

// A dongle's band limit, as a Butterworth low-pass filter of order N. Its phase lags at the edge of the band as a real
// dongle's does, but not by the formula that the demodulator undoes. With its poles p, the impulse response is
//
//   h(t) = Σₖ rₖ·exp(pₖt)        pₖ = ω·exp(jπ·(2k + N + 1) / 2N)        rₖ = ωᴺ / Πᵢ≠ₖ (pₖ − pᵢ)

/** Tuning: gives about the lag that real captures show. */
const ORDER = 12;
/** Tuning: the ringing has fallen to a thousandth by then. */
export const RESPONSE_US = 8;

type Complex = readonly [number, number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/** h·step, at the middle of each step. It adds up to 1. */
export function impulseResponse(cutoffMhz: number, stepUs: number): Float64Array {
  const angles = Array.from({ length: ORDER }, (_, k) => (Math.PI * (2 * k + ORDER + 1)) / (2 * ORDER));
  const poles = angles.map((angle): Complex => [Math.cos(angle), Math.sin(angle)]);
  const response = new Float64Array(Math.ceil(RESPONSE_US / stepUs));
  const stepRadians = 2 * Math.PI * cutoffMhz * stepUs;
  for (const pole of poles) {
    const others = poles.filter((other) => other !== pole);
    const [a, b] = others.reduce((product, other) => times(product, [pole[0] - other[0], pole[1] - other[1]]), [1, 0]);
    for (let i = 0; i < response.length; i++) {
      const t = (i + 0.5) * stepRadians;
      // The real part of exp(pt) / (a + jb).
      const real = (a * Math.cos(pole[1] * t) + b * Math.sin(pole[1] * t)) / (a * a + b * b);
      response[i] += stepRadians * Math.exp(pole[0] * t) * real;
    }
  }
  return response;
}

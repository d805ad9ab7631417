import { Random } from '../../random.ts';

/** How one transponder's pulses differ from the ideal. Times are in µs. */
export interface Sender {
  carrierMhz: number;
  /** From 10% to 90%, along an exponential. */
  riseUs: number;
  fallUs: number;
  widenUs: number;
  /** Each pulse's own error of place, 1 sigma. */
  jitterUs: number;
  /** The walk of the carrier's phase from one pulse to the next, 1 sigma. */
  phaseStepRad: number;
}

/** A pulse's start, its width in chips of 0.5 µs, and its phase. */
export type Pulse = readonly [startUs: number, chips: 1 | 2, phaseRad: number];

/** Tuning: real carriers lie within about 150 kHz, and three transponders in twenty do not hold their phase. */
const CARRIER_SIGMA_MHZ = 0.07;
const UNSTEADY = { share: 0.15, stepRad: 0.5 };

/** Standard (ICAO Annex 10, volume IV): the ranges of rise, fall, width and place. */
export function senderOf(address: number): Sender {
  const random = new Random(address, 1090);
  return {
    carrierMhz: random.normal(CARRIER_SIGMA_MHZ),
    riseUs: random.between(0.05, 0.1),
    fallUs: random.between(0.05, 0.2),
    widenUs: random.between(-0.05, 0.05),
    jitterUs: random.between(0, 0.015),
    phaseStepRad: random.withProbability(UNSTEADY.share) ? UNSTEADY.stepRad : 0,
  };
}

/** Every receiver gets the same pulses for the same frame. */
export function modeSPulses(hex: string, { jitterUs, phaseStepRad }: Sender): Pulse[] {
  const bits = [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');
  const chips = `1010000101000000${bits.replace(/./g, (bit) => (bit === '1' ? '10' : '01'))}`;
  const random = new Random(parseInt(hex.slice(-6), 16), 1090);
  let phaseRad = 0;
  return [...chips.matchAll(/1+/g)].map(({ 0: run, index }) => [
    index / 2 + random.normal(jitterUs),
    run.length === 1 ? 1 : 2,
    (phaseRad += random.normal(phaseStepRad)),
  ]);
}

/** Standard (ICAO Annex 10, volume IV): two framing pulses 20.3 µs apart, and a code in the places between but one. */
export function modeAcPulses(random: Random): Pulse[] {
  const places = Array.from({ length: 15 }, (_, place) => place);
  const sent = places.filter((place) => place === 0 || place === 14 || (place !== 7 && random.withProbability(0.5)));
  return sent.map((place) => [1.45 * place, 1, 0]);
}

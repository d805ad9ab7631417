// What a demodulator's figures say about its input, in words for the engineer.
import { roundTo } from '@airport-mlat/site';
import type { FrameCounts } from '../beast/reception-reader.ts';
import { Demodulator } from './demodulator.ts';
import { ZERO_COUNTS } from './format.ts';

/** Tuning: no gain gives a dongle this much noise, or moves its zero this far. Other kinds of data do. */
const NOT_IQ = { noiseCounts: 40, offsetCounts: 12 };
/** Tuning: below this, rounding to whole counts drowns weak frames. Above it, the range is spent on noise. */
const NOISE_COUNTS = { least: 1.5, most: 10 };
/** Tuning: clipping costs little at first, so the gain is too high only when this share of so many frames clips. */
const CLIPPED = { share: 0.4, frames: 50 };
/** Standard (RTL2832U): the rates that programs use. rtl_sdr starts at 2.048 MS/s. */
const COMMON_RATES = [2_048_000, 2_000_000, 2_400_000, 2_560_000, 2_880_000, 3_200_000];
/** Limit: how much is tried at each of them. */
export const PROBE_BYTES = 10 << 20;

/** A dongle's state over some time. */
export interface RadioStatus {
  sampleRate: number;
  /** The sigma of I and of Q. */
  noiseCounts: number;
  framesPerS: number;
  /** Of the preambles that a whole frame's pulses followed. */
  decodedShare: number;
  /** Of the frames decoded. */
  clippedShare: number;
  /** β, in rad/MHz³. */
  phaseLag: number;
  gainAdvice?: string;
}

export function notIqProblem({ floor, counts }: Demodulator): string | undefined {
  const offsetCounts = Math.hypot(floor.zeroI - ZERO_COUNTS, floor.zeroQ - ZERO_COUNTS);
  if (counts.samples === 0 || (floor.noiseCounts < NOT_IQ.noiseCounts && offsetCounts < NOT_IQ.offsetCounts))
    return undefined;
  return (
    'the data is no I/Q in unsigned bytes (cu8), as rtl_sdr writes it: its values do not gather about 127. ' +
    'Convert signed, 16-bit or float samples first, and give --format beast for Beast or AVR'
  );
}

export const inMegasamples = (sampleRate: number): string => `${roundTo(sampleRate / 1e6, 3)} MS/s`;

/** Why a stream gave no frame, from its first bytes. */
export function noFramesProblem(demodulator: Demodulator, firstBytes: readonly Uint8Array[]): string {
  const { sampleRate } = demodulator;
  const notIq = notIqProblem(demodulator);
  if (notIq) return notIq;
  const trials = COMMON_RATES.filter((rate) => rate !== sampleRate).map((rate) => {
    const trial = new Demodulator(rate, () => undefined);
    for (const bytes of firstBytes) trial.push(bytes);
    trial.end();
    return { rate, decoded: trial.counts.decoded };
  });
  const best = trials.reduce((a, b) => (b.decoded > a.decoded ? b : a));
  return best.decoded > 0
    ? `the sample rate is ${inMegasamples(best.rate)}, not ${inMegasamples(sampleRate)}. Give --sample-rate ${best.rate}`
    : 'it holds no Mode S frames, at any usual sample rate. Check that it was tuned to 1090 MHz, and the antenna';
}

/** Since the counts were `before`, or else since the start. */
export function radioStatus(demodulator: Demodulator, before?: Demodulator['counts']): RadioStatus {
  const { sampleRate, counts, floor } = demodulator;
  const more = (key: keyof typeof counts): number => counts[key] - (before?.[key] ?? 0);
  const clippedShare = more('clipped') / (more('decoded') || 1);
  return {
    sampleRate,
    noiseCounts: roundTo(floor.noiseCounts, 1),
    framesPerS: roundTo(((more('decoded') - more('tooWeak')) * sampleRate) / (more('samples') || 1), 1),
    decodedShare: roundTo(more('decoded') / (more('heard') || 1), 2),
    clippedShare: roundTo(clippedShare, 2),
    phaseLag: roundTo(demodulator.phaseLag, 2),
    gainAdvice:
      more('samples') > 0 && !notIqProblem(demodulator)
        ? gainAdvice(floor.noiseCounts, more('decoded') >= CLIPPED.frames ? clippedShare : 0)
        : undefined,
  };
}

function gainAdvice(noiseCounts: number, clippedShare: number): string | undefined {
  const noise = `the noise is ${noiseCounts.toFixed(1)} counts`;
  if (clippedShare > CLIPPED.share)
    return `${Math.round(100 * clippedShare)}% of the frames clip. Lower the gain by 6 dB`;
  if (noiseCounts > NOISE_COUNTS.most) return `${noise}. Lower the gain by 6 dB, or filter out other transmitters`;
  // Where frames begin to clip, more gain would only bring the opposite advice.
  const hasRoom = clippedShare < CLIPPED.share / 4;
  return noiseCounts < NOISE_COUNTS.least && hasRoom
    ? `${noise}, too little for weak frames. Raise the gain by 6 dB`
    : undefined;
}

export function frameCounts({ counts }: Demodulator): FrameCounts {
  const { decoded, repaired, tooWeak, samples } = counts;
  const ofBeast = { statusFrames: 0, modeAc: 0, synthetic: 0, noStamp: 0, badStamp: 0, garbageBytes: 0, resets: 0 };
  return { frames: decoded, receptions: decoded - tooWeak, ...ofBeast, samples, repaired, tooWeak };
}

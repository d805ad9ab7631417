// Frames without geometry, for measuring a demodulator: several dongles hear each one at the same instant.
import {
  encodeAirbornePosition,
  encodeAllCall,
  encodeAltitudeReply,
  type SampledReception,
} from '@airport-mlat/ingest';
import { median, percentile } from '@airport-mlat/site';
import { groupBy } from '../../group-by.ts';
import { Random } from '../../random.ts';
import { Dongle, type DongleSettings } from './dongle.ts';

/** Tuning: from too weak to decode to well into clipping. */
const LEVELS_DBFS = [-26, 8] as const;
const SENDERS = 30;
/** Limit: samples are made this much at a time. */
const PIECE_S = 0.05;
/** Tuning: more than any decoder's delay differs from frame to frame, and less than a frame lasts. */
const MATCH_S = 20e-6;

export interface SentFrame {
  timeS: number;
  hex: string;
}

export function madeUpFrames(seed: number, seconds: number, framesPerS: number): SentFrame[] {
  const random = new Random(seed);
  const addresses = Array.from({ length: SENDERS }, () => 1 + random.below(0xfffffe));
  const timesS = Float64Array.from({ length: Math.round(seconds * framesPerS) }, () =>
    random.between(0.001, seconds - 0.001),
  );
  return [...timesS.sort()].map((timeS, i) => {
    // In turn, as a transponder never overlaps itself.
    const sender = { address: addresses[i % SENDERS], onGround: false };
    const state = { lat: random.between(40, 42), lon: random.between(1, 3), altitudeFt: 25 * random.below(1600) };
    const hex = random.withProbability(0.5)
      ? encodeAirbornePosition(sender, state, random.withProbability(0.5))
      : random.withProbability(0.5)
        ? encodeAllCall(sender)
        : encodeAltitudeReply(sender, state.altitudeFt);
    return { timeS, hex };
  });
}

/** One dongle's capture of the frames, each at a level of its own. */
export function captureOf(frames: readonly SentFrame[], seed: number, settings: Partial<DongleSettings> = {}): Buffer {
  const [dongle, random] = [new Dongle(seed, settings), new Random(seed, 1)];
  const pieces: Uint8Array[] = [];
  for (const { timeS, hex } of frames) {
    if (timeS > dongle.taken / dongle.sampleRate + PIECE_S) pieces.push(dongle.takeUntil(timeS - PIECE_S / 10));
    dongle.hear(timeS, hex, random.between(...LEVELS_DBFS));
  }
  return Buffer.concat([...pieces, dongle.takeUntil((frames.at(-1)?.timeS ?? 0) + 0.001)]);
}

export interface CaptureScore {
  decodedShare: number;
  /** Receptions that were never sent. */
  wrong: number;
  /** Of one receiver: the error of a time difference over √2, with one constant taken off. */
  sigmaNs: number;
  p99Ns: number;
  pairs: { errorNs: number; a: SampledReception; b: SampledReception }[];
}

/** Holds what two decoders made of their captures against the frames that were sent. */
export function scoreCaptures(
  frames: readonly SentFrame[],
  ...found: [SampledReception[], SampledReception[]]
): CaptureScore {
  const byHex = groupBy(frames, ({ hex }) => hex);
  const [first, second] = found.map((receptions) => {
    const lateS = ({ sec, ns }: SampledReception, { timeS }: SentFrame): number => sec + ns / 1e9 - timeS;
    const sentOnce = receptions.filter(({ hex }) => byHex.get(hex)?.length === 1);
    const delayS = median(sentOnce.flatMap((one) => byHex.get(one.hex)?.map((sent) => lateS(one, sent)) ?? []));
    const matched = new Map<SentFrame, SampledReception>();
    for (const one of receptions) {
      const sent = byHex.get(one.hex)?.find((frame) => Math.abs(lateS(one, frame) - delayS) < MATCH_S);
      if (sent) matched.set(sent, one);
    }
    return matched;
  });
  const both = [...first].flatMap(([frame, a]) => {
    const b = second.get(frame);
    return b ? [{ a, b, differenceNs: (a.sec - b.sec) * 1e9 + a.ns - b.ns }] : [];
  });
  const offsetNs = median(both.map(({ differenceNs }) => differenceNs));
  const pairs = both.map(({ a, b, differenceNs }) => ({ a, b, errorNs: (differenceNs - offsetNs) / Math.SQRT2 }));
  return {
    decodedShare: (first.size + second.size) / (2 * frames.length),
    wrong: found[0].length + found[1].length - first.size - second.size,
    sigmaNs: Math.sqrt(pairs.reduce((sum, { errorNs }) => sum + errorNs ** 2, 0) / pairs.length),
    p99Ns: percentile(
      pairs.map(({ errorNs }) => Math.abs(errorNs)),
      0.99,
    ),
    pairs,
  };
}

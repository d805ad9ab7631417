import { clamp, type Receiver } from '@airport-mlat/site';

export const RECEIVER_KINDS = ['gps', 'dump1090', 'raw-samples'] as const;

export type ReceiverKind = (typeof RECEIVER_KINDS)[number];

/** A level in dBFS, the timing noise there as a multiple of `sigmaNs`, and the bias there in ns. */
type LevelPoint = readonly [number, number, number];

/** How one kind of receiver hears and times a frame. */
export interface FrontEnd {
  /** Its keys in a site file. */
  preset: Pick<Receiver, 'clock' | 'sigmaNs' | 'timing'>;
  /** The level of a transponder in free space. */
  at1KmDbfs: number;
  /** In ascending order. Half the frames at the first level are decoded. */
  byLevel: readonly LevelPoint[];
  /** An echo moves the time in proportion to its delay up to `echoPeakNs`, and not at all from `echoReachNs`. */
  echoPeakNs: number;
  echoReachNs: number;
}

/**
 * Tuning: a GPS receiver times the leading edge, which only an echo within the rise can move; its 25 ns were measured.
 * A dongle has about 28 dB between noise and clipping, and times whole pulses. The dongles' figures are from synthetic
 * captures.
 */
// prettier-ignore
export const FRONT_ENDS: Record<ReceiverKind, FrontEnd> = {
  gps: {
    preset: { clock: 'gps', sigmaNs: 25, timing: undefined },
    at1KmDbfs: -12,
    byLevel: [[-60, 2.5, 20], [-48, 1.3, 6], [-35, 1, 0]],
    echoPeakNs: 50,
    echoReachNs: 200,
  },
  dump1090: {
    preset: { clock: 'free', sigmaNs: 45, timing: undefined },
    at1KmDbfs: 6,
    byLevel: [[-24, 1.2, 75], [-17, 1.07, 53], [-11, 1, 21], [-4, 1, 0], [1, 0.93, 0], [6, 0.75, 29]],
    echoPeakNs: 200,
    echoReachNs: 1500,
  },
  'raw-samples': {
    preset: { clock: 'free', sigmaNs: 4, timing: 'pulses' },
    at1KmDbfs: 6,
    byLevel: [[-25, 3.5, 0], [-17, 1.75, 0], [-11, 1, 0], [-4, 0.55, 0], [1, 0.45, -0.5], [6, 0.85, 0]],
    echoPeakNs: 200,
    echoReachNs: 1500,
  },
};

export function frontEndOf({ clock, timing }: Receiver): FrontEnd {
  return FRONT_ENDS[timing === 'pulses' ? 'raw-samples' : clock === 'gps' ? 'gps' : 'dump1090'];
}

export function timingAt({ byLevel }: FrontEnd, levelDbfs: number): { noiseScale: number; biasNs: number } {
  let i = 1;
  while (i < byLevel.length - 1 && byLevel[i][0] < levelDbfs) i++;
  const [low, high] = [byLevel[i - 1], byLevel[i]];
  const share = clamp((levelDbfs - low[0]) / (high[0] - low[0]), 0, 1);
  return { noiseScale: low[1] + share * (high[1] - low[1]), biasNs: low[2] + share * (high[2] - low[2]) };
}

/** How far an echo as strong as the signal and in phase with it would move the time, to first order. */
export function echoSensitivityNs({ echoPeakNs, echoReachNs }: FrontEnd, delayNs: number): number {
  return Math.min(delayNs, echoPeakNs) * Math.max(0, 1 - delayNs / echoReachNs);
}

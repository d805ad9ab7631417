import { MPS_PER_KNOT } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { RadioSettings } from './settings.ts';

/** The ways in which sound transponders differ. */
export interface Habits {
  /** How old a position is when it is sent. */
  lagS: number;
  /** Faster than this it sends airborne positions, even on the runway. */
  airborneFormatMps: number;
  /** On the ground, it says "airborne" in DF0, or in the flight status of its other replies. */
  airborneInAirToAir: boolean;
  airborneInFlightStatus: boolean;
  /** On the ground, it sends CA 7, which says neither. */
  unsureCapability: boolean;
  /** Of its positions, those that are far off and have valid parity. */
  wildShare: number;
  /** Of its positions at rest, those that begin a long gap. */
  gapShare: number;
}

/** Tuning: real lags have a median of 0.1 s, and those of 2 in 26 aircraft are 0.8 to 1 s. */
const LAG_S = { usual: [0.02, 0.17], long: [0.8, 1], longShare: 2 / 26 } as const;
/** Tuning: the rest are from real recordings too. The gaps then take 6% of the time at rest. */
const AIRBORNE_FORMAT_KT = [86, 100] as const;
const SHARE = {
  airborneInAirToAir: 0.08,
  airborneInFlightStatus: 0.01,
  unsureCapability: 0.32,
  wild: 1e-4,
  gap: 0.009,
};
export const LONG_GAP_S = [22, 48] as const;

export function drawHabits({ realTransponders: real, adsbLagS }: RadioSettings, random: Random): Habits {
  const [shortestS, longestS] = real && random.withProbability(LAG_S.longShare) ? LAG_S.long : LAG_S.usual;
  return {
    lagS: real ? random.between(shortestS, longestS) : adsbLagS * random.between(0.3, 1.7),
    airborneFormatMps: real ? random.between(...AIRBORNE_FORMAT_KT) * MPS_PER_KNOT : Infinity,
    airborneInAirToAir: real && random.withProbability(SHARE.airborneInAirToAir),
    airborneInFlightStatus: real && random.withProbability(SHARE.airborneInFlightStatus),
    unsureCapability: real && random.withProbability(SHARE.unsureCapability),
    wildShare: real ? SHARE.wild : 0,
    gapShare: real ? SHARE.gap : 0,
  };
}

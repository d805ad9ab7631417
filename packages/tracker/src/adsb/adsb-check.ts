import { decodeCprNear } from '@airport-mlat/ingest';
import type { AdsbMismatch } from '@airport-mlat/model';
import { clamp, type LocalFrame } from '@airport-mlat/site';
import type { Association } from '../tracks/associator.ts';
import type { Track } from '../tracks/track.ts';
import type { Transponder } from '../tracks/transponder.ts';

/** Tuning: positions sent closer together than this have the same errors, and count as one. */
const CHECK_INTERVAL_S = 0.9;
/** Physics: GNSS error, and the distance between a large aircraft's antennas. */
const TRUTHFUL_M = 35;
/** Tuning: on top of that comes this many times the track's error, or one fix's, by which a track lags in a sudden turn. */
const TRACK_ERRORS = 1.5;
/** Tuning: with so few line-of-sight paths, multipath or a faulty receiver can go undetected, so more is allowed. */
const UNCHECKED_TRACK_M: Partial<Record<number, number>> = { 3: 200, 4: 15 };
/** Tuning: a track with a smaller share of line-of-sight paths may itself be wrong, and checks nothing. */
const LEAST_LOS_SHARE = 0.6;
/** Standard (DO-260B): a position may be 0.6 s old. Older installations, met at speed en route, are up to 1.5 s late. */
const LAG_S = { least: 0.6, most: 1.5, perMps: 1 / 140, lead: 0.2 };
/** Tuning: checks in a row that must fail for a mismatch, and that must be within this share of the bounds to end it. */
const CHECKS_TO_RAISE = 4;
const CHECKS_TO_CLEAR = 6;
const CLEAR_SHARE = 0.7;

interface CheckState {
  checkedS: number;
  /** Checks in a row that went against `isFalse`. */
  run: number;
  offM: number;
  isFalse: boolean;
}

/** Checks each aircraft's ADS-B position against the track that its times of arrival give. */
export class AdsbCheck {
  readonly #frame: LocalFrame;
  readonly #states = new WeakMap<Track, CheckState>();
  readonly #distrusted = new WeakSet<Transponder>();

  constructor(frame: LocalFrame) {
    this.#frame = frame;
  }

  /** Its positions have been found false. That is remembered after its track has ended. */
  distrusts(transponder: Transponder): boolean {
    return this.#distrusted.has(transponder);
  }

  check({ message: { position }, arrivals, transponder, track, noFix }: Association): void {
    // References have negative numbers, and are checked against their survey instead.
    if (!position || noFix || !track || (track.number ?? 0) <= 0) return;
    if (track.latest.earlyCount > 1 || track.latest.losCount < LEAST_LOS_SHARE * arrivals.count) return;
    let state = this.#states.get(track);
    if (!state) this.#states.set(track, (state = { checkedS: -Infinity, run: 0, offM: 0, isFalse: false }));
    if (arrivals.timeS - state.checkedS < CHECK_INTERVAL_S) return;
    state.checkedS = arrivals.timeS;

    const { x, y } = track.motion;
    const { lat, lon } = decodeCprNear(position, this.#frame.fromPlane(x, y));
    const [adsbX, adsbY] = this.#frame.toLocal({ lat, lon, heightM: track.heightM });
    const share = shareOfBounds(track, adsbX - x, adsbY - y);
    state.run = (state.isFalse ? share < CLEAR_SHARE : share > 1) ? state.run + 1 : 0;
    if (share > 1) state.offM = Math.hypot(adsbX - x, adsbY - y);
    if (state.run < (state.isFalse ? CHECKS_TO_CLEAR : CHECKS_TO_RAISE)) return;
    state.run = 0;
    state.isFalse = !state.isFalse;
    if (state.isFalse) this.#distrusted.add(transponder);
    else this.#distrusted.delete(transponder);
  }

  mismatches(tracks: Iterable<Track>): AdsbMismatch[] {
    return [...tracks].flatMap((track) => {
      const state = this.#states.get(track);
      if (!state?.isFalse) return [];
      return { track: track.number as number, address: track.hex, callsign: track.identity.callsign, offM: state.offM };
    });
  }
}

/** How far out an ADS-B position lies, where 1 is the edge of an ellipse that is longer behind a moving target. */
function shareOfBounds(track: Track, eastM: number, northM: number): number {
  const { vx, vy, speedMps } = track.motion;
  const roomM = UNCHECKED_TRACK_M[track.latest.losCount];
  const uncheckedM = roomM === undefined ? 0 : roomM + track.errorM();
  const radiusM = TRUTHFUL_M + Math.max(TRACK_ERRORS * track.errorM(), track.latest.fixErrorM) + uncheckedM;
  const aheadM = speedMps > 0 ? (eastM * vx + northM * vy) / speedMps : 0;
  const lagS = aheadM > 0 ? LAG_S.lead : clamp(speedMps * LAG_S.perMps, LAG_S.least, LAG_S.most);
  const asideM2 = Math.max(0, eastM * eastM + northM * northM - aheadM * aheadM);
  return Math.sqrt(asideM2 / radiusM ** 2 + aheadM ** 2 / (radiusM ** 2 + (lagS * speedMps) ** 2));
}

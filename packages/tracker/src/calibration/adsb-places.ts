import { decodeCprNear } from '@airport-mlat/ingest';
import type { CprPosition } from '@airport-mlat/model';
import { hypot, METRES_PER_FOOT, type LocalFrame } from '@airport-mlat/site';
import type { Height, Heights } from '../heights/heights.ts';
import type { Association } from '../tracks/associator.ts';
import type { Track } from '../tracks/track.ts';
import type { Transponder } from '../tracks/transponder.ts';
import { placeAt, type SourcePlace } from './source-place.ts';

/** Standard (DO-260B): the containment radius of NUCp 6 or NIC 7 is within this. */
const GOOD_CONTAINMENT_M = 400;
/** Physics: GNSS error, and the distance between an aircraft's antennas. */
const ADSB_SIGMA_M = 15;
/** Physics: an ADS-B position is older than its transmission by an unknown fraction of a second. */
const LAG_S = { mean: 0.2, sigma: 0.3 };
/** Tuning: positions are taken so far apart, and less often where TDOA is better. Two further apart give no velocity. */
const APART_S = { least: 0.9, ifLocated: 4, most: 12 };
/** Physics: a position that implies more is wild. */
const FASTEST_MPS = { ground: 110, air: 450 };

/** Whether the times of arrival locate a target better than its ADS-B position does. */
export function isLocatedBetter(track: Track | undefined): boolean {
  return track !== undefined && track.errorM() < 2 * ADSB_SIGMA_M;
}

/** Turns ADS-B positions into places for the clocks. It goes by each sender's own positions, and needs no track. */
export class AdsbPlaces {
  readonly #frame: LocalFrame;
  readonly #heights: Heights;
  readonly #last = new WeakMap<Transponder, { x: number; y: number; timeS: number }>();

  constructor(frame: LocalFrame, heights: Heights) {
    this.#frame = frame;
    this.#heights = heights;
  }

  /** Brought forward by the usual lag. Undefined where there is no position of good integrity, or none is due. */
  take(association: Association): SourcePlace | undefined {
    const { message, arrivals, transponder, track } = association;
    const { position } = message;
    if (!position || position.containmentM > GOOD_CONTAINMENT_M) return undefined;
    if (!position.surface && message.altitudeFt === undefined) return undefined;
    const last = this.#last.get(transponder);
    const apartS = arrivals.timeS - (last?.timeS ?? -Infinity);
    if (apartS < APART_S.least || (apartS < APART_S.ifLocated && isLocatedBetter(track))) return undefined;
    const { x, y, height } = this.#decode(association, position);
    this.#last.set(transponder, { x, y, timeS: arrivals.timeS });

    // On the ground the lag moves a position by little, so the first will do without a velocity.
    const hasVelocity = last !== undefined && apartS < APART_S.most;
    if (!hasVelocity && !position.surface) return undefined;
    const [vx, vy] = hasVelocity ? [(x - last.x) / apartS, (y - last.y) / apartS] : [0, 0];
    if (hypot(vx, vy) > FASTEST_MPS[position.surface ? 'ground' : 'air']) return undefined;
    return placeAt(this.#frame, [x + vx * LAG_S.mean, y + vy * LAG_S.mean], height, ADSB_SIGMA_M, [
      [vx * LAG_S.sigma, vy * LAG_S.sigma, 0],
    ]);
  }

  /** CPR gives a position within a zone. The zone is taken from the track, or else from the receivers that heard it. */
  #decode({ message, arrivals, track }: Association, position: CprPosition): { x: number; y: number; height: Height } {
    const frame = this.#frame;
    const middleM = (axis: number): number => {
      let sumM = 0;
      for (let i = 0; i < arrivals.heard; i++) sumM += arrivals.stationsM[3 * i + axis];
      return sumM / arrivals.heard;
    };
    const near = track ? frame.fromPlane(track.motion.x, track.motion.y) : frame.fromPlane(middleM(0), middleM(1));
    const { lat, lon } = decodeCprNear(position, near);
    const [eastM, northM] = frame.toPlane({ lat, lon });
    const height = position.surface
      ? this.#heights.onGround({ x: eastM, y: northM })
      : this.#heights.atAltitude((message.altitudeFt as number) * METRES_PER_FOOT);
    const [x, y] = frame.toLocal({ lat, lon, heightM: height.valueM });
    return { x, y, height };
  }
}

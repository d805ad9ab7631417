import { decodeCprNear } from '@airport-mlat/ingest';
import type { Condition } from '@airport-mlat/model';
import { clamp, type LocalFrame } from '@airport-mlat/site';
import type { Roster, Sighting, Track } from '@airport-mlat/tracker';
import type { AlarmBoard } from '../alarm-board.ts';

const CHECK_INTERVAL_S = 0.9;
/** GNSS error, and the distance between a large aircraft's antennas. On top comes the track's own error, or one
 * fix's where that is more, as a track lags by about that much in a sudden turn.
 */
const HONEST_M = 35;
const TRACK_ERRORS = 1.5;
/** With so few direct paths a reflection or a bad receiver could hide in the track, so it is given more room. */
const UNCHECKED_TRACK_M: Partial<Record<number, number>> = { 3: 200, 4: 15 };
const SURE_SHARE = 0.6;
/** A claim may trail by 0.6 s under DO-260B. Older installations, met at speed en route, trail by up to 1.5 s. */
const LAG_S = { least: 0.6, most: 1.5, perMps: 1 / 140, lead: 0.2 };
/** Claims in a row that must be off to raise the alarm, and well within bounds to clear it. */
const CLAIMS_TO_RAISE = 4;
const CLAIMS_TO_CLEAR = 6;
const CLEAR_SHARE = 0.7;

interface Verdict {
  checkedS: number;
  /** Claims in a row that went against the present verdict. */
  run: number;
  offM: number;
  isFalse: boolean;
}

/** Checks where each aircraft says that it is against where its signal comes from. */
export class ClaimMonitor {
  readonly #frame: LocalFrame;
  readonly #roster: Roster;
  readonly #board: AlarmBoard;
  readonly #verdicts = new WeakMap<Track, Verdict>();

  constructor(frame: LocalFrame, roster: Roster, board: AlarmBoard) {
    this.#frame = frame;
    this.#roster = roster;
    this.#board = board;
  }

  watch({ message: { position }, timing, transponder, track, noFix }: Sighting): void {
    if (!position || noFix || track?.number === undefined) return;
    // A track that needs many reflections to explain itself may be the one that is wrong.
    if (track.latest.earlyCount > 1 || track.latest.directCount < SURE_SHARE * timing.count) return;
    let verdict = this.#verdicts.get(track);
    if (!verdict) this.#verdicts.set(track, (verdict = { checkedS: -Infinity, run: 0, offM: 0, isFalse: false }));
    if (timing.timeS - verdict.checkedS < CHECK_INTERVAL_S) return;
    verdict.checkedS = timing.timeS;

    const { x, y } = track.motion;
    const { lat, lon } = decodeCprNear(position, this.#frame.fromPlane(x, y));
    const [claimedX, claimedY] = this.#frame.toLocal({ lat, lon, heightM: track.heightM });
    const share = shareOfBounds(track, claimedX - x, claimedY - y);
    verdict.run = (verdict.isFalse ? share < CLEAR_SHARE : share > 1) ? verdict.run + 1 : 0;
    if (share > 1) verdict.offM = Math.hypot(claimedX - x, claimedY - y);
    if (verdict.run < (verdict.isFalse ? CLAIMS_TO_CLEAR : CLAIMS_TO_RAISE)) return;
    verdict.run = 0;
    transponder.isDistrusted = verdict.isFalse = !verdict.isFalse;
  }

  /** Call once a second. */
  review(time: number): void {
    const conditions: Condition[] = [];
    for (const [number, track] of this.#roster.tracks) {
      const verdict = this.#verdicts.get(track);
      if (!verdict?.isFalse) continue;
      const offM = Number(verdict.offM.toPrecision(2));
      conditions.push({
        key: `adsb-mismatch ${number}`,
        type: 'adsb-mismatch',
        level: 'alarm',
        text: `${track.identity.callsign ?? track.hex} claims a position about ${offM} m from where its signal comes from`,
        addresses: [track.hex],
        tracks: [number],
      });
    }
    this.#board.replace(time, 'adsb-mismatch', conditions);
  }
}

/** How far out a claim lies, where 1 is the edge of an ellipse that is longer behind a moving target. */
function shareOfBounds(track: Track, eastM: number, northM: number): number {
  const { vx, vy, speedMps } = track.motion;
  const roomM = UNCHECKED_TRACK_M[track.latest.directCount];
  const uncheckedM = roomM === undefined ? 0 : roomM + track.errorM();
  const radiusM = HONEST_M + Math.max(TRACK_ERRORS * track.errorM(), track.latest.fixErrorM) + uncheckedM;
  const aheadM = speedMps > 0 ? (eastM * vx + northM * vy) / speedMps : 0;
  const lagS = aheadM > 0 ? LAG_S.lead : clamp(speedMps * LAG_S.perMps, LAG_S.least, LAG_S.most);
  const asideM2 = Math.max(0, eastM * eastM + northM * northM - aheadM * aheadM);
  return Math.sqrt(asideM2 / radiusM ** 2 + aheadM ** 2 / (radiusM ** 2 + (lagS * speedMps) ** 2));
}

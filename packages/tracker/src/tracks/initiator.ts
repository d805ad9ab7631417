import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes, Message, NoFix } from '@airport-mlat/model';
import type { Located, Locator } from '../fixes/locator.ts';
import type { Height, Heights } from '../heights/heights.ts';
import type { TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import { Identity } from './identity.ts';
import { TentativeTrack } from './tentative-track.ts';
import { isAloft, Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/** Tuning: how far from the origin a surface target is taken to be before its first fix. */
const AIRFIELD_RADIUS_M = 2500;
/** Tuning: for a transponder that has given neither altitude nor ground state, any height flown near an airport. */
const UNKNOWN_HEIGHT = { aboveGroundM: 300, sigmaM: 2000 };
/** Physics: an old altitude may be off by a brisk rate of climb. */
const CLIMB_SIGMA_MPS = 8;
/** Tuning: a first fix is used twice, as the start and as the first update, so the start's variance is multiplied by this. */
const LOOSE_START = 25;

export interface FirstFix extends Located {
  onGround: boolean;
}

/** Makes tentative tracks from transmissions that no track explains. */
export class Initiator {
  readonly #clocks: ClockUncertainty;
  readonly #heights: Heights;
  readonly #locator: Locator;
  readonly #measurement: TdoaMeasurement;

  constructor(clocks: ClockUncertainty, heights: Heights, locator: Locator, measurement: TdoaMeasurement) {
    this.#clocks = clocks;
    this.#heights = heights;
    this.#locator = locator;
    this.#measurement = measurement;
  }

  /** A fix that does not depend on any track's position. Needs three receptions or more. */
  locate(arrivals: ArrivalTimes, message: Message, transponder: Transponder): FirstFix | NoFix {
    const guess = this.#guessHeight(transponder, arrivals.timeS);
    if (arrivals.count < 4 && !guess) return 'no-altitude';
    const ground = this.#heights.onGround(AIRFIELD_RADIUS_M);
    const anywhere = { valueM: ground.valueM + UNKNOWN_HEIGHT.aboveGroundM, sigmaM: UNKNOWN_HEIGHT.sigmaM };
    const located = this.#locator.locate(arrivals, message, guess?.height ?? anywhere);
    if (typeof located === 'string') return located;
    const isOnAirfield = Math.hypot(located.place.x, located.place.y) < 2 * AIRFIELD_RADIUS_M;
    return { ...located, onGround: guess?.onGround ?? (isOnAirfield && !isAloft(located.height, ground)) };
  }

  start(fix: FirstFix, arrivals: ArrivalTimes, message: Message, transponder: Transponder): TentativeTrack | undefined {
    const { x, y, varX, covXy, varY } = fix.place;
    const track = new Track(
      {
        address: transponder.address,
        hex: transponder.hex,
        identity: transponder.unplaced,
        timeS: arrivals.timeS,
        place: { x, y, varX: LOOSE_START * varX, covXy: LOOSE_START * covXy, varY: LOOSE_START * varY },
        // A second hypothesis of one target starts from the velocity of the first.
        velocity: transponder.tracks.find((earlier) => earlier.isNear(x, y, fix.errorM))?.motion,
        height: fix.height,
        onGround: fix.onGround,
      },
      this.#heights,
      this.#clocks.receiverCount,
    );
    track.hear(message, arrivals.timeS);
    this.#measurement.measure(arrivals, track);
    if (!this.#measurement.fits) return undefined;
    track.update(this.#measurement, arrivals);
    if (fix.redundancy < 2) track.motion.inflate((varX + varY) / 2);
    track.assessBias(this.#clocks);
    transponder.unplaced = new Identity();
    // A parked target squitters its position only every five seconds, and may send nothing else.
    return new TentativeTrack(track, fix.redundancy, message.position?.surface === true);
  }

  #guessHeight(transponder: Transponder, timeS: number): { height: Height; onGround?: boolean } | undefined {
    for (const identity of [transponder.unplaced, transponder.soleTrack?.identity]) {
      if (identity?.onGround) return { height: this.#heights.onGround(AIRFIELD_RADIUS_M), onGround: true };
      const altitudeM = identity?.recentAltitudeM(timeS);
      if (!identity || altitudeM === undefined) continue;
      const { valueM, sigmaM } = this.#heights.atAltitude(altitudeM);
      const height = { valueM, sigmaM: Math.hypot(sigmaM, CLIMB_SIGMA_MPS * (timeS - identity.altitudeS)) };
      return { height, onGround: identity.onGround };
    }
    return undefined;
  }
}

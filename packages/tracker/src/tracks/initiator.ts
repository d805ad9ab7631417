import type { Clocks, Timing } from '@airport-mlat/clocks';
import type { Message, NoFix } from '@airport-mlat/model';
import type { Located, Locator } from '../fixes/locator.ts';
import { Candidate } from './candidate.ts';
import type { Height, Heights } from './heights.ts';
import { Identity } from './identity.ts';
import type { Observation } from './observation.ts';
import { isAloft, Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/** Where a surface target is taken to be before its first fix. */
const AIRFIELD_RADIUS_M = 2500;
/** For a transponder that has given neither altitude nor ground state: anywhere that aircraft fly near an airport. */
const UNKNOWN_HEIGHT = { aboveGroundM: 300, sigmaM: 2000 };
/** An altitude ages at a brisk rate of climb. */
const CLIMB_SIGMA_MPS = 8;
/** A first fix is counted twice, as the start and as the first update, so the start is made this much looser. */
const LOOSE_START = 25;

export interface FirstFix extends Located {
  onGround: boolean;
}

/** Makes candidate tracks from transmissions that no track explains. */
export class Initiator {
  readonly #clocks: Clocks;
  readonly #heights: Heights;
  readonly #locator: Locator;
  readonly #observation: Observation;

  constructor(clocks: Clocks, heights: Heights, locator: Locator, observation: Observation) {
    this.#clocks = clocks;
    this.#heights = heights;
    this.#locator = locator;
    this.#observation = observation;
  }

  /** A fix that owes nothing to any track. Needs three copies or more. */
  locate(timing: Timing, message: Message, transponder: Transponder): FirstFix | NoFix {
    const guess = this.#guessHeight(transponder, timing.timeS);
    if (timing.count < 4 && !guess) return 'no-altitude';
    const ground = this.#heights.onGround(AIRFIELD_RADIUS_M);
    const anywhere = { valueM: ground.valueM + UNKNOWN_HEIGHT.aboveGroundM, sigmaM: UNKNOWN_HEIGHT.sigmaM };
    const located = this.#locator.locate(timing, message, guess?.height ?? anywhere);
    if (typeof located === 'string') return located;
    const isOnAirfield = Math.hypot(located.place.x, located.place.y) < 2 * AIRFIELD_RADIUS_M;
    return { ...located, onGround: guess?.onGround ?? (isOnAirfield && !isAloft(located.height, ground)) };
  }

  start(fix: FirstFix, timing: Timing, message: Message, transponder: Transponder): Candidate | undefined {
    const { x, y, varX, covXy, varY } = fix.place;
    const track = new Track(
      {
        address: transponder.address,
        hex: transponder.hex,
        identity: transponder.unplaced,
        timeS: timing.timeS,
        place: { x, y, varX: LOOSE_START * varX, covXy: LOOSE_START * covXy, varY: LOOSE_START * varY },
        // A rival story of the same target starts from the speed that it was thought to have.
        velocity: transponder.tracks.find((earlier) => earlier.isNear(x, y, fix.errorM))?.motion,
        height: fix.height,
        onGround: fix.onGround,
      },
      this.#heights,
      this.#clocks.all.length,
    );
    track.hear(message, timing.timeS);
    this.#observation.observe(timing, track);
    if (!this.#observation.fits) return undefined;
    track.update(this.#observation, timing);
    if (fix.redundancy < 2) track.motion.widen((varX + varY) / 2);
    track.assessLastingError(this.#clocks);
    transponder.unplaced = new Identity();
    // A parked target squitters its position only every five seconds, and may send nothing else.
    return new Candidate(track, fix.redundancy, message.position?.surface === true);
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

import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes, Message, NoFix } from '@airport-mlat/model';
import { hypot } from '@airport-mlat/site';
import type { Located, Locator } from '../fixes/locator.ts';
import type { Height } from '../heights/heights.ts';
import { isAloft } from '../heights/vertical-state.ts';
import type { TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Surroundings } from '../surroundings/surroundings.ts';
import { Continuity } from './continuity.ts';
import { Hypothesis } from './hypothesis.ts';
import { Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/** Tuning: how far from the origin a surface target is taken to be before its first fix. */
const AIRFIELD_RADIUS_M = 2500;
/** Tuning: for a transponder whose height is not known, any height flown near an airport. */
const UNKNOWN_HEIGHT = { aboveGroundM: 300, sigmaM: 2000 };
/** Physics: an old altitude may be off by a brisk rate of climb. */
const CLIMB_SIGMA_MPS = 8;
/** Tuning: a first fix is used twice, as the start and as the first update, so the start's variance is multiplied by this. */
const LOOSE_START = 25;
/** Tuning: a height from TDOA alone is a different hypothesis once it is this many sigmas from the one that was said. */
const OTHER_HEIGHT_SIGMAS = 3;

/** What is taken for a target's height when it is located. */
interface HeightGuess {
  height: Height;
  onGround?: boolean;
  usesAltitude: boolean;
}

export interface FirstFix extends Located {
  onGround: boolean;
  usesAltitude: boolean;
}

/** One transmission's own fix, and the places from which a track could start. */
export interface Exploration {
  fix: Located | NoFix;
  places: FirstFix[];
}

/** Makes tentative tracks from fixes that depend on no track's position. */
export class Initiator {
  readonly #clocks: ClockUncertainty;
  readonly #surroundings: Surroundings;
  readonly #locator: Locator;
  readonly #measurement: TdoaMeasurement;
  readonly #continuity: Continuity;

  constructor(clocks: ClockUncertainty, surroundings: Surroundings, locator: Locator, measurement: TdoaMeasurement) {
    this.#clocks = clocks;
    this.#surroundings = surroundings;
    this.#locator = locator;
    this.#measurement = measurement;
    this.#continuity = new Continuity(measurement, clocks.receiverCount);
  }

  get #ground(): Height {
    return this.#surroundings.heights.onGroundAround(AIRFIELD_RADIUS_M);
  }

  /** Needs three receptions or more. The height is that of the `track` to be checked, or else what the target says. */
  explore(arrivals: ArrivalTimes, message: Message, transponder: Transponder, track?: Track): Exploration {
    const guess = track ? guessFrom(track) : this.#guessHeight(transponder, arrivals.timeS);
    if (arrivals.count < 4)
      return guess ? this.#exploreAt(guess, arrivals, message) : { fix: 'no-altitude', places: [] };
    const anywhere = { valueM: this.#ground.valueM + UNKNOWN_HEIGHT.aboveGroundM, sigmaM: UNKNOWN_HEIGHT.sigmaM };
    if (!guess) return this.#exploreAt({ height: anywhere, usesAltitude: true }, arrivals, message);

    const said = this.#exploreAt(guess, arrivals, message);
    if (!this.#isHeightInDoubt(said, arrivals.count)) return said;
    const free = this.#exploreAt({ height: anywhere, usesAltitude: guess.onGround === true }, arrivals, message);
    const [best] = free.places;
    const apartM = Math.abs(best?.height.valueM - guess.height.valueM);
    if (!(apartM > OTHER_HEIGHT_SIGMAS * hypot(best?.height.sigmaM, guess.height.sigmaM))) return said;
    // The mirror image under the masts fits as well as the true height does.
    const aloft = free.places.filter(({ height }) => height.valueM + 2 * height.sigmaM > this.#ground.valueM);
    return { fix: said.places.length > 0 ? said.fix : free.fix, places: [...said.places, ...aloft.slice(0, 1)] };
  }

  /** `checked` is a track that took the same transmission. The measurement is left as it was made for the new track. */
  start(
    fix: FirstFix,
    arrivals: ArrivalTimes,
    message: Message,
    transponder: Transponder,
    checked?: Track,
  ): Hypothesis | undefined {
    const { x, y, varX, covXy, varY } = fix.place;
    // A second hypothesis of one target starts from the velocity of the first.
    const first = checked ?? transponder.tracks.find((earlier) => earlier.isNear(x, y, fix.errorM));
    const track = new Track(
      {
        height: fix.height,
        onGround: fix.onGround,
        usesAltitude: fix.usesAltitude,
        address: transponder.address,
        hex: transponder.hex,
        identity: (checked?.identity ?? transponder.unplaced).copy(),
        timeS: arrivals.timeS,
        place: { x, y, varX: LOOSE_START * varX, covXy: LOOSE_START * covXy, varY: LOOSE_START * varY },
        velocity: first?.number === undefined ? undefined : first.motion,
      },
      this.#surroundings,
    );
    track.hearAltitude(message);
    const { tracks } = transponder;
    const byAnchor = tracks.length > 0 ? this.#continuity.weigh(tracks, track, fix.noiseErrorM) : undefined;
    this.#measurement.measure(arrivals, track, fix.receivers);
    if (!this.#measurement.fits) return undefined;
    track.update(this.#measurement, arrivals);
    if (fix.redundancy < 2) track.motion.inflate((varX + varY) / 2);
    track.assessBias(this.#clocks);
    // A parked target squitters its position only every five seconds, and may send nothing else.
    return new Hypothesis(track, fix.redundancy, message.position?.surface === true, byAnchor);
  }

  #exploreAt({ height, onGround, usesAltitude }: HeightGuess, arrivals: ArrivalTimes, message: Message): Exploration {
    const { fix, places } = this.#locator.explore(arrivals, message, height);
    const seemsOnGround = ({ place, height: found }: Located): boolean =>
      hypot(place.x, place.y) < 2 * AIRFIELD_RADIUS_M && !isAloft(found, this.#surroundings.heights.onGround(place));
    return { fix, places: places.map((one) => ({ onGround: onGround ?? seemsOnGround(one), usesAltitude, ...one })) };
  }

  /** A wrong height makes clear paths look NLOS. On the pavement, multipath is the likelier cause by far. */
  #isHeightInDoubt({ fix, places: [best] }: Exploration, count: number): boolean {
    if (!best) return fix === 'poor-fit' || fix === 'no-solution';
    if (best.receivers.length === count || count < 5) return false;
    return !best.onGround || this.#surroundings.placeLogPrior([best.place.x, best.place.y]) < 0;
  }

  #guessHeight({ unplaced, soleTrack }: Transponder, timeS: number): HeightGuess | undefined {
    // What the target says may have been found wrong.
    const isOverruled =
      soleTrack?.number !== undefined &&
      (!soleTrack.vertical.usesAltitude || soleTrack.onGround !== (soleTrack.identity.onGround ?? soleTrack.onGround));
    if (isOverruled) return guessFrom(soleTrack);
    for (const identity of [unplaced, soleTrack?.identity]) {
      if (identity?.onGround ?? identity?.category?.startsWith('C'))
        return { height: this.#ground, onGround: true, usesAltitude: true };
      const altitudeM = identity?.recentAltitudeM(timeS);
      if (!identity || altitudeM === undefined) continue;
      const { valueM, sigmaM } = this.#surroundings.heights.atAltitude(altitudeM);
      const height = { valueM, sigmaM: hypot(sigmaM, CLIMB_SIGMA_MPS * (timeS - identity.altitudeS)) };
      return { height, onGround: identity.onGround, usesAltitude: true };
    }
    return undefined;
  }
}

function guessFrom({ height, onGround, vertical }: Track): HeightGuess {
  return { height, onGround, usesAltitude: vertical.usesAltitude };
}

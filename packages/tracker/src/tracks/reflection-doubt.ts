// A path off a distant wall moves a fix by hundreds of metres, and with no reception to spare no residual shows it.
// Such a fix falls anywhere, while real targets keep to the pavement. So the odds that a track is one are
//
//   far · Σ P(NLOS) · perRedundancy^redundancy · exp(−distance / wall) / P(state)
//
// The sum takes in the paths that were found late: they show that walls are near, and leave more ways to fit by chance.
// With that probability p, and an exponential error of mean m, the 95% radius is  m · ln(p / 0.05).
import { hypot } from '@airport-mlat/site';
import type { PathMemory } from '../multipath/path-memory.ts';
import type { Surroundings, TrackState } from '../surroundings/surroundings.ts';

/** Tuning: the odds that an NLOS path is that long and still gives a place, and what each redundant path leaves of them. */
const ODDS = { far: 0.8, perRedundancy: 0.12 };
/** Physics: errorM is a 95% radius. */
const BEYOND_RADIUS = 0.05;
/** Tuning: such a fix is this far off on average. */
const MEAN_ERROR_M = 350;
/** Tuning: a mirror image follows its target along the wall, which is about this long. */
const WALL_M = 200;
/** Tuning: the receivers that hear a target come and go, so they and the doubt count for this long. */
const HOLD_S = 20;
/** Tuning: on the pavement a runway reaches this much further, which takes in the holding positions. */
const HOLDING_M = 60;
/** Limit: with less of the doubt left than this, no place could bring it back, and it is worked out no more. */
const NEGLIGIBLE = 1e-6;

/** With a larger error than this, a track is more probably a reflection than not. */
export const EVEN_ODDS_ERROR_M = radiusM(1);

interface Doubted extends TrackState {
  readonly paths: PathMemory;
  /** How many more line-of-sight paths it has had at its present place than its position takes. */
  readonly redundancy: number;
  nlosShare(receiver: number): number;
}

/** The error that one confirmed track may have because of a long reflection that nothing can detect. */
export class ReflectionDoubt {
  errorM = 0;
  readonly #surroundings: Surroundings;
  #heldS = -Infinity;
  #start: { x: number; y: number } | undefined;
  /** Noise adds to the length of a standing track's route, but hardly to this distance from its start. */
  #farthestM = 0;
  /** The most that it has had. A place that was right stays so, as the prediction shows each new reflection. */
  #redundancy = 0;
  #isOver = false;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  /** Call once a second. */
  review(nowS: number, track: Doubted): void {
    if (this.#isOver) return;
    const { x, y } = track.motion;
    this.#start ??= { x, y };
    this.#farthestM = Math.max(this.#farthestM, hypot(x - this.#start.x, y - this.#start.y));
    const hasNewPath = track.redundancy > this.#redundancy;
    if (hasNewPath) this.#redundancy = track.redundancy;
    const left = ODDS.perRedundancy ** this.#redundancy * Math.exp(-this.#farthestM / WALL_M);
    const logPrior = this.#surroundings.stateLogPrior(track);
    // The doubt would silence the safety net, so a track that has come to a runway is taken as it is.
    const isAtRunway = track.onGround && this.#surroundings.isOnRunway([x, y], logPrior < 0 ? 0 : HOLDING_M);
    this.#isOver = isAtRunway === true || left < NEGLIGIBLE;
    const odds = this.#isOver ? 0 : ODDS.far * this.#nlosPaths(nowS, track) * left * Math.exp(-logPrior);
    const errorM = radiusM(odds);
    if (errorM < this.errorM && nowS - this.#heldS < HOLD_S && !hasNewPath && !this.#isOver) return;
    this.errorM = errorM;
    this.#heldS = nowS;
  }

  #nlosPaths(nowS: number, track: Doubted): number {
    let sum = 0;
    for (let receiver = 0; receiver < this.#surroundings.receiverCount; receiver++) {
      const found = track.paths.nlosProbabilitySince(receiver, nowS - HOLD_S);
      if (found !== undefined) sum += Math.max(found, track.nlosShare(receiver));
    }
    return sum;
  }
}

function radiusM(odds: number): number {
  return MEAN_ERROR_M * Math.max(0, Math.log(odds / (1 + odds) / BEYOND_RADIUS));
}

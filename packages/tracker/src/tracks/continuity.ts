// A target cannot jump. So a new hypothesis says that its address's track was wrong before too, and that track's past is
// evidence against it.
import { clamp } from '@airport-mlat/site';
import { PathMemory } from '../multipath/path-memory.ts';
import type { TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Track } from './track.ts';

/** Tuning: the most that one earlier transmission counts. A track that no longer fits at all must still be replaced. */
const MOST_BY_ANCHOR = 10;
/** Physics: a target can leave its predicted path with about this acceleration. */
const MANOEUVRE_MPS2 = 1;
/** Physics: a brisk rate of climb, which a track that is held at a wrong height does not show. */
const CLIMB_MPS = 10;

/** From where a track put its anchor, with the variances of the place and of the height. */
interface Shift {
  eastM: number;
  northM: number;
  upM: number;
  varianceM2: number;
  heightM2: number;
}

export class Continuity {
  readonly #measurement: TdoaMeasurement;
  /** It is only read, so that an anchor is weighed with no memory of its paths. */
  readonly #noPaths: PathMemory;

  constructor(measurement: TdoaMeasurement, receiverCount: number) {
    this.#measurement = measurement;
    this.#noPaths = new PathMemory(receiverCount);
  }

  /**
   * The hypothesis's log-odds, 0 or less, from how the anchor fits if the track was as far off then as it would be now.
   * It overwrites the measurement. `errorM` is that of the hypothesis's fix, from noise.
   */
  weigh(confirmed: readonly Track[], hypothesis: Track, errorM: number): number {
    const track = confirmed.reduce((a, b) => (hypothesis.apartM(a) < hypothesis.apartM(b) ? a : b));
    const { motion } = track;
    const { anchor } = track.evidence;
    const sinceS = hypothesis.timeS - anchor.arrivals.timeS;
    const strayedM = Math.min((MANOEUVRE_MPS2 * sinceS * sinceS) / 2, track.odometerM - anchor.odometerM);
    const none = {
      eastM: 0,
      northM: 0,
      upM: 0,
      varianceM2: (errorM / 2) ** 2 + strayedM ** 2,
      heightM2: track.heightM2,
    };
    const shift = { ...none, eastM: hypothesis.motion.x - motion.x, northM: hypothesis.motion.y - motion.y };
    if (track.vertical.usesAltitude !== hypothesis.vertical.usesAltitude || track.onGround !== hypothesis.onGround) {
      shift.upM = hypothesis.heightM - track.heightM;
      shift.heightM2 = hypothesis.heightM2 + (CLIMB_MPS * sinceS) ** 2;
      // A wrong height moves a track by an amount that changes along its way.
      shift.varianceM2 += (track.odometerM - anchor.odometerM) ** 2;
    }
    const ratio = this.#fitAnchor(track, shift) - this.#fitAnchor(track, none);
    return clamp(ratio, -MOST_BY_ANCHOR, 0);
  }

  #fitAnchor(track: Track, { eastM, northM, upM, varianceM2, heightM2 }: Shift): number {
    const { arrivals, x, y, heightM, odometerM } = track.evidence.anchor;
    // Its receivers have left the site since.
    if (arrivals.count < 2) return 0;
    const prediction = {
      motion: { x: x + eastM, y: y + northM, varX: varianceM2, covXy: 0, varY: varianceM2, isStanding: false },
      isSurelyOnGround: track.isSurelyOnGround,
      heightM: heightM + upM,
      heightM2,
      paths: this.#noPaths,
      pathBiasM2: track.pathBiasM2,
      timeS: arrivals.timeS,
      odometerM,
      biasM2: 0,
      nlosShare: (receiver: number) => track.nlosShare(receiver),
    };
    this.#measurement.measure(arrivals, prediction);
    return this.#measurement.snapshotLogLikelihood(arrivals, prediction, this.#noPaths);
  }
}

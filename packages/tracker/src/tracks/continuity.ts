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
    // A wrong height moves a track smoothly, so its past says nothing for it.
    if (track.vertical.usesAltitude !== hypothesis.vertical.usesAltitude || track.onGround !== hypothesis.onGround)
      return 0;
    const { motion } = track;
    const { anchor } = track.evidence;
    const sinceS = hypothesis.timeS - anchor.arrivals.timeS;
    const strayedM = Math.min((MANOEUVRE_MPS2 * sinceS * sinceS) / 2, track.odometerM - anchor.odometerM);
    const varianceM2 = (errorM / 2) ** 2 + strayedM ** 2;
    const ratio =
      this.#fitAnchor(track, hypothesis.motion.x - motion.x, hypothesis.motion.y - motion.y, varianceM2) -
      this.#fitAnchor(track, 0, 0, varianceM2);
    return clamp(ratio, -MOST_BY_ANCHOR, 0);
  }

  #fitAnchor(track: Track, eastM: number, northM: number, varianceM2: number): number {
    const { arrivals, x, y, heightM, odometerM } = track.evidence.anchor;
    // Its receivers have left the site since.
    if (arrivals.count < 2) return 0;
    const prediction = {
      motion: { x: x + eastM, y: y + northM, varX: varianceM2, covXy: 0, varY: varianceM2, isStanding: false },
      isSurelyOnGround: track.isSurelyOnGround,
      heightM,
      heightM2: track.heightM2,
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

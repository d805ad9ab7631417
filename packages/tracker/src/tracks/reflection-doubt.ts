// A path off a distant wall moves a fix by hundreds of metres, and with no reception to spare no residual shows it.
// Such a fix falls anywhere, while real targets keep to the pavement. So the odds that a track is one are
//
//   far · Σ P(NLOS) · perRedundancy^redundancy / P(place)

/** Tuning: the odds that an NLOS path is that long and still gives a place, and what each redundant path leaves of them. */
const ODDS = { far: 0.18, perRedundancy: 0.1 };
/** Tuning: above these odds errorM allows for it. */
const LEAST_ODDS = 0.1;
/** Tuning: such a fix is about this far off. */
const REFLECTED_ERROR_M = 400;
/** Physics: a target that has moved this far has had other paths, and a reflection would not have followed it. */
const OTHER_PATHS_M = 100;
/** Tuning: the receivers that hear a target come and go, so the doubt stays this long. */
const HOLD_S = 20;

export interface Placement {
  /** Of each receiver that hears it. */
  readonly nlosShares: readonly number[];
  readonly redundancy: number;
  readonly placeLogPrior: number;
  readonly movedM: number;
}

/** The error that one surface track may have because of a long reflection that nothing can detect. */
export class ReflectionDoubt {
  #doubtedS = -Infinity;

  errorM(timeS: number): number {
    return timeS - this.#doubtedS < HOLD_S ? REFLECTED_ERROR_M : 0;
  }

  /** Call once a second, with undefined for a track that is beyond doubt. */
  review(nowS: number, placement: Placement | undefined): void {
    if (!placement || placement.movedM > OTHER_PATHS_M) this.#doubtedS = -Infinity;
    else if (oddsOf(placement) > LEAST_ODDS) this.#doubtedS = nowS;
  }
}

function oddsOf({ nlosShares, redundancy, placeLogPrior }: Placement): number {
  const nlos = nlosShares.reduce((sum, share) => sum + share, 0);
  return ODDS.far * nlos * ODDS.perRedundancy ** redundancy * Math.exp(-placeLogPrior);
}

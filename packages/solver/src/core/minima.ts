import { chiSquareLimit } from '../chi-square.ts';
import { ClosedForm } from './closed-form.ts';
import type { Measurements } from './measurements.ts';
import { fitAt, refine, squaredMahalanobis, type Fit } from './taylor.ts';

/**
 * Tuning: minima within this much chi-square of the best are kept. Noise puts the true position further behind a false
 * one at most once in 10,000 times.
 */
export const AMBIGUITY_MARGIN = 13.8;
/** Tuning: two fits under a third of a sigma apart are the same minimum, reached twice. */
const SAME_MINIMUM_SQUARED_SIGMAS = 0.1;

/** Finds every minimum of chi-square that could be the true position. */
export class MinimumFinder {
  readonly #measured: Measurements;
  readonly #closedForm: ClosedForm;

  constructor(measured: Measurements) {
    this.#measured = measured;
    this.#closedForm = new ClosedForm(measured);
  }

  /** The best minimum for the stations in use, then the alternative solutions. */
  find(start?: Fit): Fit[] {
    const found: Fit[] = [];
    const limit = chiSquareLimit(this.#measured.degreesOfFreedom);
    let hasPair = false;
    if (this.#closedForm.solve()) this.#descend(this.#closedForm.secondStage(), found);
    if (!(found[0]?.chiSquare <= limit)) {
      for (const root of this.#closedForm.roots()) this.#descend(root, found);
      hasPair = found.length > 1 && found[1].chiSquare <= limit;
      if (!(found[0]?.chiSquare <= limit)) this.#descend(this.#centre(), found);
    }
    if (start) this.#descend(fitAt(start.x, start.y, start.z), found);
    if (found.length === 0) return found;
    if (!hasPair) this.#descend(this.#closedForm.mirrorOf(found[0]), found);
    return found.length === 1 ? found : found.filter((fit) => fit.chiSquare <= found[0].chiSquare + AMBIGUITY_MARGIN);
  }

  /** Refines a start and keeps what it finds, in order of fit. */
  #descend(start: Fit | undefined, found: Fit[]): void {
    if (!start) return;
    const fit = refine(this.#measured, start);
    if (!Number.isFinite(fit.chiSquare + fit.x + fit.y + fit.z)) return;
    const same = found.findIndex(
      (other) =>
        squaredMahalanobis(other, fit) < SAME_MINIMUM_SQUARED_SIGMAS &&
        squaredMahalanobis(fit, other) < SAME_MINIMUM_SQUARED_SIGMAS,
    );
    if (same < 0) found.push(fit);
    else if (fit.chiSquare < found[same].chiSquare) found[same] = fit;
    if (found.length > 1) found.sort((a, b) => a.chiSquare - b.chiSquare);
  }

  /** The middle of the stations, at the measured height or else clear of their plane. */
  #centre(): Fit {
    const { count, stationsM, weights, totalWeight, heightWeight, heightM, datum, apertureM } = this.#measured;
    const centre = fitAt(0, 0, 0);
    for (let i = 0; i < count; i++) {
      centre.x += (stationsM[3 * i] * weights[i]) / totalWeight;
      centre.y += (stationsM[3 * i + 1] * weights[i]) / totalWeight;
      centre.z += (stationsM[3 * i + 2] * weights[i]) / totalWeight;
    }
    centre.z = heightWeight > 0 ? datum.upAt(centre.x, centre.y, heightM) : centre.z + apertureM / 10;
    return centre;
  }
}

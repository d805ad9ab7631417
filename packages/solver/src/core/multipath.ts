// Multipath (NLOS) detection and exclusion, by beam search. A hypothesis is a set of stations to exclude. Its cost is
// −2·ln(probability): the chi-square of the other stations, plus a term for the likelihood of each excluded station's
// excess path. Sets grow by one station at a time, and only the cheapest of each size grow further. Excluding just the
// largest residual each time would fail: two reflected paths can give a direct one the largest residual.
import { chiSquareLimit } from '../chi-square.ts';
import { excludedDensity, MULTIPATH } from '../multipath-model.ts';
import type { Measurements } from './measurements.ts';
import { AMBIGUITY_MARGIN, type MinimumFinder } from './minima.ts';
import { quadraticForm } from './symmetric.ts';
import { fitAt, refine, type Fit } from './taylor.ts';

/**
 * Tuning: lowers the cost of excluding nothing. Multipath clusters near buildings, so a signal without any is a few
 * times more probable than independent paths would imply.
 */
const NO_MULTIPATH_CREDIT = 3;
/** Tuning: −2·ln(1%), where 1% is the prior probability that all stations are noisier than stated. */
const NOISIER_COST = 9.2;
/** Tuning: a fit that passes the chi-square test is still searched if one station is 3.5 sigmas late. */
const LATE_SQUARED_SIGMAS = 12;
/** Limit: how many sets of each size grow further. */
const BEAM_WIDTH = 12;
/** Limit: more than the beam, because several parents may propose the same set. */
const MOST_PROPOSALS = 3 * BEAM_WIDTH;
/** Tuning: a hypothesis that costs this much more than the best is 150 times less probable, and is dropped. */
const COST_MARGIN = 10;
/** Tuning: a station with less redundancy than this cannot be checked by the others. */
const LEAST_REDUNDANCY = 1e-4;
/** Tuning: ranking hypotheses needs no more precision than a tenth of a sigma. */
const ROUGH_GAIN = 0.01;
/**
 * Tuning: with errors above this share of the aperture a refit may reach the wrong local minimum, so it starts afresh.
 */
const NEARBY_SHARE = 0.05;

export interface Hypothesis {
  leftOut: readonly number[];
  fit: Fit;
  degreesOfFreedom: number;
  cost: number;
  /** Σ ln(redundancy) of the excluded stations: the part of the cost due to the weaker geometry without them. */
  geometryCost: number;
}

interface Proposal {
  parent: Hypothesis;
  station: number;
  cost: number;
  geometryCost: number;
}

export class MultipathSearch {
  readonly #measured: Measurements;
  readonly #finder: MinimumFinder;
  /** Scratch for #residualOf: a station's residual (positive is late), and the variance of the fit's prediction. */
  readonly #residual = { residualM: NaN, varianceM2: NaN };

  constructor(measured: Measurements, finder: MinimumFinder) {
    this.#measured = measured;
    this.#finder = finder;
  }

  /** Whether a fit of all the stations shows no sign of multipath. */
  isClean(fit: Fit): boolean {
    const { count, weights, degreesOfFreedom } = this.#measured;
    if (fit.chiSquare > chiSquareLimit(degreesOfFreedom)) return false;
    if (fit.chiSquare < LATE_SQUARED_SIGMAS) return true;
    for (let i = 0; i < count; i++) {
      const { residualM, varianceM2 } = this.#residualOf(fit, i);
      if (residualM > 0 && residualM * residualM > LATE_SQUARED_SIGMAS * (1 / weights[i] - varianceM2)) return false;
    }
    return true;
  }

  /** The plausible hypotheses, cheapest first, given the minima with all stations in. */
  search(minima: Fit[]): Hypothesis[] {
    const { count, degreesOfFreedom } = this.#measured;
    const mostLeftOut = Math.min(degreesOfFreedom, Math.ceil(count / 2));
    let level = minima.map((fit) => this.#score(fit, 0));
    const all = [...level];
    let best = cheapest(level);
    for (let size = 1; size <= mostLeftOut && level.length > 0; size++) {
      level = this.#grow(level);
      all.push(...level);
      best = cheapest([best, ...level]);
      const fits = best.fit.chiSquare <= chiSquareLimit(best.degreesOfFreedom);
      if (fits && level.every(({ cost }) => cost > best.cost + COST_MARGIN / 2)) break;
      if (fits) level = level.filter(({ cost }) => cost < best.cost + 2 * COST_MARGIN);
    }
    return cheaperThan(COST_MARGIN, all);
  }

  /** The search keeps one minimum for each set of stations. This adds the other minima of each of the `groupHeads`. */
  withMirrors(hypotheses: Hypothesis[], groupHeads: Hypothesis[]): Hypothesis[] {
    const all = hypotheses.flatMap((hypothesis) => {
      if (hypothesis.leftOut.length === 0 || !groupHeads.includes(hypothesis)) return hypothesis;
      this.#measured.use(hypothesis.leftOut);
      return this.#finder.find(hypothesis.fit).map((fit) => this.#score(fit, hypothesis.geometryCost));
    });
    return cheaperThan(AMBIGUITY_MARGIN, all);
  }

  #grow(parents: Hypothesis[]): Hypothesis[] {
    const proposals: Proposal[] = [];
    for (const parent of parents) this.#propose(parent, proposals);
    const children: Hypothesis[] = [];
    for (const { parent, station, geometryCost } of proposals) {
      const tried = children.some(
        ({ leftOut }) => leftOut.includes(station) && parent.leftOut.every((i) => leftOut.includes(i)),
      );
      if (tried) continue;
      this.#measured.use([...parent.leftOut, station]);
      const fit = this.#refit(parent.fit);
      if (fit) children.push(this.#score(fit, geometryCost));
      if (children.length === BEAM_WIDTH) break;
    }
    return children;
  }

  /**
   * Predicts, without a refit, the cost of also excluding each station. With e its residual and R its redundancy (1 −
   * leverage), its leave-one-out residual is e/R, and chi-square would fall by e²/(σ²R).
   */
  #propose(parent: Hypothesis, proposals: Proposal[]): void {
    const { count, sigmasM } = this.#measured;
    const { fit, leftOut, degreesOfFreedom } = parent;
    this.#measured.use(leftOut);
    const exclusionCost = parent.cost - misfitCost(fit.chiSquare, degreesOfFreedom);
    for (let station = 0; station < count; station++) {
      const weight = this.#measured.weights[station];
      if (weight === 0) continue;
      const { residualM, varianceM2 } = this.#residualOf(fit, station);
      const redundancy = 1 - weight * varianceM2;
      if (!(redundancy > LEAST_REDUNDANCY)) continue;
      const chiSquare = Math.max(0, fit.chiSquare - (weight * residualM * residualM) / redundancy);
      const logRedundancy = Math.log(redundancy);
      const cost =
        exclusionCost +
        logRedundancy +
        misfitCost(chiSquare, degreesOfFreedom - 1) +
        excessPathCost(residualM / redundancy, 1 / (weight * redundancy), sigmasM[station]);
      if (proposals.length === MOST_PROPOSALS && !(cost < proposals[MOST_PROPOSALS - 1].cost)) continue;
      insert(proposals, { parent, station, cost, geometryCost: parent.geometryCost + logRedundancy });
    }
  }

  #refit(from: Fit): Fit | undefined {
    const { totalWeight, apertureM } = this.#measured;
    const nearbyM2 = (NEARBY_SHARE * apertureM) ** 2;
    if (from.chiSquare / totalWeight < nearbyM2 && from.covariance[0] + from.covariance[3] < nearbyM2) {
      const fit = refine(this.#measured, fitAt(from.x, from.y, from.z), ROUGH_GAIN);
      if ((fit.x - from.x) ** 2 + (fit.y - from.y) ** 2 < nearbyM2) return fit;
    }
    return this.#finder.find(from).at(0);
  }

  #score(fit: Fit, geometryCost: number): Hypothesis {
    const { leftOut, degreesOfFreedom, sigmasM } = this.#measured;
    let cost =
      misfitCost(fit.chiSquare, degreesOfFreedom) + geometryCost - (leftOut.length === 0 ? NO_MULTIPATH_CREDIT : 0);
    for (const i of leftOut) {
      const { residualM, varianceM2 } = this.#residualOf(fit, i);
      cost += excessPathCost(residualM, varianceM2 + sigmasM[i] * sigmasM[i], sigmasM[i]);
    }
    return { leftOut, fit, degreesOfFreedom, cost, geometryCost };
  }

  #residualOf(fit: Fit, station: number): { residualM: number; varianceM2: number } {
    const { stationsM, pseudorangesM, totalWeight } = this.#measured;
    const rangeM = this.#measured.rangeM(station, fit.x, fit.y, fit.z);
    const scale = rangeM > 0 ? 1 / rangeM : 0;
    const ux = (fit.x - stationsM[3 * station]) * scale - fit.meanDirection[0];
    const uy = (fit.y - stationsM[3 * station + 1]) * scale - fit.meanDirection[1];
    const uz = (fit.z - stationsM[3 * station + 2]) * scale - fit.meanDirection[2];
    this.#residual.residualM = pseudorangesM[station] - fit.offsetM - rangeM;
    this.#residual.varianceM2 = 1 / totalWeight + quadraticForm(fit.covariance, ux, uy, uz);
    return this.#residual;
  }
}

function cheapest(hypotheses: Hypothesis[]): Hypothesis {
  return hypotheses.reduce((best, other) => (other.cost < best.cost ? other : best));
}

/** Those within a margin of the cheapest, in order. */
function cheaperThan(margin: number, hypotheses: Hypothesis[]): Hypothesis[] {
  const best = cheapest(hypotheses);
  return hypotheses
    .filter((other) => other === best || other.cost < best.cost + margin)
    .sort((a, b) => a.cost - b.cost);
}

/** Inserts in order of cost, where the dearest gives way if the list is full. */
function insert(proposals: Proposal[], proposal: Proposal): void {
  let at = Math.min(proposals.length, MOST_PROPOSALS - 1);
  for (; at > 0 && proposals[at - 1].cost > proposal.cost; at--) proposals[at] = proposals[at - 1];
  proposals[at] = proposal;
}

/** Chi-square, or the cost of supposing every station noisier by the factor that would explain it, if that is less. */
function misfitCost(chiSquare: number, degreesOfFreedom: number): number {
  if (chiSquare < NOISIER_COST || degreesOfFreedom === 0) return chiSquare;
  const logScale = Math.log(Math.max(1, chiSquare / degreesOfFreedom));
  return Math.min(chiSquare, NOISIER_COST + degreesOfFreedom + (degreesOfFreedom + 2) * logScale);
}

/** The cost of excluding a station, given its leave-one-out residual and that residual's variance. */
function excessPathCost(residualM: number, varianceM2: number, sigmaM: number): number {
  const share = MULTIPATH.nlosShare.ground;
  const density = excludedDensity(residualM, varianceM2, share);
  return -2 * Math.log((density / (1 - share)) * sigmaM * Math.sqrt(2 * Math.PI));
}

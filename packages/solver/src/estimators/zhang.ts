// Zhang Chen's subset fusion ("model B" in a Dalian University of Technology thesis on TDOA data fusion), for one
// epoch. Every subset that holds the reference gives the best of Chan's initial, near and far estimates. These are
// fused for each size of subset by their inverse residuals, and one size is selected. The thesis does not say how, so
// this takes the fix that most stations agree with, by the least trimmed sum of squares.
import { least, mean, sum, type Vector } from '../algebra/vector.ts';
import { unlessRefused } from '../refusal.ts';
import { chan, chanFar, chanFirstPass } from './chan.ts';
import { dimensionOf, misfit, requireSpare, residualsM, type Stations } from './problem.ts';
import { omissions } from './subsets.ts';

/** Limit: all the subsets of 7 stations. */
const MOST_SUBSETS = 48;

export function zhang(stations: Stations): number[][] {
  requireSpare(stations, 2);
  const mostOmitted = stations.length - dimensionOf(stations) - 2;
  const fused = omissions([...stations.keys()].slice(1), mostOmitted, MOST_SUBSETS).flatMap((sets) =>
    fuse(sets.map((omitted) => stations.filter((_, i) => !omitted.includes(i)))),
  );
  return fused.length > 0 ? [least(fused, (fix) => trimmedSquares(stations, fix))] : [];
}

function fuse(subsets: Stations[]): number[][] {
  const fixes = subsets.flatMap((subset) => {
    const estimates = [chan, chanFar, chanFirstPass].flatMap((variant) => unlessRefused(() => variant(subset)) ?? []);
    if (estimates.length === 0) return [];
    const position = least(estimates, (estimate) => misfit(subset, estimate));
    return { position, weight: 1 / (misfit(subset, position) + Number.EPSILON) };
  });
  if (fixes.length === 0) return [];
  return [
    mean(
      fixes.map(({ position }) => position),
      fixes.map(({ weight }) => weight),
    ),
  ];
}

/** Keeps as many residuals as fix a position, and half of the rest. */
function trimmedSquares(stations: Stations, position: Vector): number {
  const squares = residualsM(stations, position).map((errorM) => errorM * errorM);
  return sum(squares.sort((a, b) => a - b).slice(0, Math.ceil((squares.length + position.length) / 2)));
}

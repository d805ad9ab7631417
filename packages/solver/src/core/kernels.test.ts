import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { horizontalRadius95M, circularErrorProbableM } from '../bounds/error-radius.ts';
import { networkBound } from '../bounds/network-bound.ts';
import { chiSquareLimit } from '../chi-square.ts';
import { chan } from '../estimators/chan.ts';
import { linearised, misfit, stationsFrom } from '../estimators/problem.ts';
import { cramerRaoBound } from '../library/cramer-rao.ts';
import {
  AIRFIELD,
  arrivalsAt,
  average,
  dice,
  expectNear,
  expectWithinShare,
  HILLS,
  sure,
  times,
} from '../scenes.fixture.ts';
import { ClosedForm } from './closed-form.ts';
import { Measurements } from './measurements.ts';
import { invert, newSymmetric, toRows } from './symmetric.ts';
import { fitAt, linearise } from './taylor.ts';

test('the unrolled inverse agrees with ml-matrix', () => {
  const entries = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 9, maxLength: 9 });
  const property = fc.property(entries, (values) => {
    const root = Matrix.from1DArray(3, 3, values);
    const a = root.mmul(root.transpose());
    const result = newSymmetric();
    invert(
      [0, 1, 2, 4, 5, 8].map((i) => a.to1DArray()[i]),
      2,
      result,
    );
    expectNear([...toRows(result)], inverse(a.add(Matrix.eye(3, 3, 2))).to1DArray(), 1e-9);
  });
  fc.assert(property, { seed: 1 });
});

test('the unrolled normal equations equal those of the differences with their full covariance', () => {
  const { normal, between } = dice();
  const arrivals = arrivalsAt(HILLS, [300, 100, 700], 1, () => normal(5));
  arrivals.sigmasM.forEach((_, i) => (arrivals.sigmasM[i] = between(1, 9)));
  const stations = stationsFrom(HILLS, [...arrivals.pseudorangesM], 1).map((each, i) => ({
    ...each,
    sigmaM: arrivals.sigmasM[i],
  }));
  const measured = new Measurements();
  measured.load(arrivals);
  const fit = fitAt(350, 60, 720);
  linearise(measured, fit);
  const { information, gradient } = linearised(stations, [350, 60, 720]);
  expectNear([...toRows(fit.information)], information.to1DArray(), 1e-10);
  expectNear(fit.gradient, gradient, 1e-7);
  expect(fit.chiSquare).toBeCloseTo(misfit(stations, [350, 60, 720]), 5);
});

test("the unrolled closed form agrees with Chan's stages in ml-matrix", () => {
  const { normal } = dice();
  const arrivals = arrivalsAt(HILLS, [300, 100, 700], 1, () => normal());
  const measured = new Measurements();
  measured.load(arrivals);
  const closedForm = new ClosedForm(measured);
  expect(closedForm.solve()).toBe(true);
  const { x, y, z } = closedForm.secondStage();
  expectNear([x, y, z], chan(stationsFrom(HILLS, [...arrivals.pseudorangesM], 1))[0], 0.05);
});

test('the unrolled bound agrees with ml-matrix, for TDOA and for elliptic ranging', () => {
  const position = [5000, 800, 300];
  const network = arrivalsAt(AIRFIELD, position, 3);
  const height = { sigmaM: 10 };
  const given = { stations: AIRFIELD, position, height };
  const tdoa = sure(cramerRaoBound({ ...given, tdoa: { sigmaM: 3 } })).covarianceM2.flat();
  const elliptic = sure(
    cramerRaoBound({ ...given, elliptic: { transmitter: AIRFIELD[5], sigmaM: 3 } }),
  ).covarianceM2.flat();
  const withJitter = (sigmaM: number) => [
    ...networkBound(network, position, { height, interrogator: { positionM: AIRFIELD[5], sigmaM } })!,
  ];
  expectNear([...networkBound(network, position, { height })!], tdoa, 1e-3);
  expectNear(withJitter(0), elliptic, 1e-3);
  expectNear(withJitter(1e9), tdoa, 1e-3);
  expect(networkBound({ ...network, count: 2 }, position, { height })).toBeUndefined();
});

test.each([0, 0.05, 0.2, 0.5, 0.8, 1])('the radii hold their shares of an ellipse with axes 1 : %f', (minor) => {
  const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];
  const ellipse = [cos ** 2 + (minor * sin) ** 2, cos * sin * (1 - minor ** 2), sin ** 2 + (minor * cos) ** 2] as const;
  const held = (radius: number) =>
    average(
      times(2000, (i) => {
        const angle = ((i + 0.5) * Math.PI) / 4000;
        return 1 - Math.exp(-(radius ** 2) / (2 * (Math.cos(angle) ** 2 + (minor * Math.sin(angle)) ** 2)));
      }),
    );
  expect(held(horizontalRadius95M(...ellipse))).toBeCloseTo(0.95, 3);
  expect(held(circularErrorProbableM(...ellipse))).toBeCloseTo(0.5, 2);
});

test.each([
  [1, 10.828],
  [5, 20.515],
  [11, 31.264],
  [20, 45.315],
  [60, 99.607],
])('the chi-square limit for %i degrees of freedom is %f', (degrees, tabulated) => {
  expectWithinShare(chiSquareLimit(degrees), tabulated, 0.006);
});

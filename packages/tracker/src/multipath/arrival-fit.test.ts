import { LocalFrame } from '@airport-mlat/site';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { ArrivalFit } from './arrival-fit.ts';

const frame = new LocalFrame({ lat: 45, lon: 7, heightM: 0 });
const stations = [
  [0, 0, 20],
  [3000, 100, 35],
  [2800, 1900, 10],
  [-200, 1700, 30],
  [1400, -900, 15],
  [1500, 2600, 40],
];
const predicted = { x: 900, y: 700, varX: 16, covXy: 4, varY: 9 };
const rangeM = (station: number[], x: number, y: number, heightM: number) =>
  Math.hypot(x - station[0], y - station[1], frame.upAt(x, y, heightM) - station[2]);

function fitWith(errorsM: number[]) {
  const arrivals = {
    count: 6,
    stationsM: stations.flat(),
    pseudorangesM: stations.map((station, i) => rangeM(station, 900, 700, 300) + 5000 + errorsM[i]),
    sigmasM: stations.map(() => 2),
  };
  const fit = new ArrivalFit(frame, 6);
  fit.setPrior(predicted.varX, predicted.covXy, predicted.varY, 100);
  fit.linearise(arrivals, predicted, 300, 0, 0);
  fit.weights.fill(1 / 4);
  fit.solve();
  return { fit, arrivals };
}

test('the step and each left-out residual agree with least squares in ml-matrix', () => {
  const errorsM = [3, -1, 2, 0.5, -4, 1];
  const { fit } = fitWith(errorsM);
  const J = new Matrix(
    stations.map((s) =>
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]
        .map(([x, y, h]) => (rangeM(s, 900 + x, 700 + y, 300 + h) - rangeM(s, 900 - x, 700 - y, 300 - h)) / 2)
        .concat(1),
    ),
  );
  const prior = inverse(
    new Matrix([
      [16, 4, 0, 0],
      [4, 9, 0, 0],
      [0, 0, 100, 0],
      [0, 0, 0, 1e12],
    ]),
  );
  const solve = (rows: number[]) => {
    const A = J.subMatrixRow(rows);
    const covariance = inverse(A.transpose().mmul(A).div(4).add(prior));
    return {
      covariance,
      theta: covariance.mmul(A.transpose()).mmul(Matrix.columnVector(rows.map((i) => errorsM[i] / 4))),
    };
  };
  const all = [0, 1, 2, 3, 4, 5];
  expect([...fit.step, fit.emissionM - 5000]).toEqual(
    solve(all)
      .theta.to1DArray()
      .map((value) => expect.closeTo(value, 3)),
  );
  for (const i of all) {
    const { theta, covariance } = solve(all.filter((k) => k !== i));
    const row = J.getRowVector(i);
    expect(fit.residualsM[i]).toBeCloseTo(errorsM[i] - row.mmul(theta).get(0, 0), 3);
    expect(fit.predictionsM2[i]).toBeCloseTo(row.mmul(covariance).mmul(row.transpose()).get(0, 0), 3);
  }
});

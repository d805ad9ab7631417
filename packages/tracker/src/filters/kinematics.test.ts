import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { ESTIMATE_LENGTH, limitSpeed, mix, predict, update } from './kinematics.ts';
import { ON_THE_GROUND } from './motion-models.ts';

const numbers = (length: number) =>
  fc.array(
    fc.integer({ min: -30, max: 30 }).map((n) => n / 10),
    { minLength: length, maxLength: length },
  );
const positive = (size: number) =>
  numbers(size * size).map((values) => {
    const root = Matrix.from1DArray(size, size, values);
    return root.mmul(root.transpose()).add(Matrix.eye(size).mul(0.5));
  });
const [EAST, NORTH] = [
  [0, 2, 4],
  [1, 3, 5],
];
const pack = (x: number[], P: Matrix) =>
  Float64Array.from([
    ...x,
    ...[P.selection(EAST, EAST), P.selection(EAST, NORTH), P.selection(NORTH, NORTH)].flatMap((block) =>
      block.to1DArray(),
    ),
  ]);
const joined = (estimates: Float64Array[]) => Float64Array.from(estimates.flatMap((one) => [...one]));
const modes = fc.array(fc.record({ x: numbers(6), P: positive(6) }), { minLength: 4, maxLength: 4 });
const expectClose = (actual: ArrayLike<number>, expected: ArrayLike<number>, digits = 6) =>
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));

test('the update agrees with the textbook Kalman filter in ml-matrix', () => {
  fc.assert(
    fc.property(modes, numbers(2), positive(2), (priors, z, R) => {
      const H = Matrix.eye(2, 6);
      const expected = priors.map(({ x, P }) => {
        const S = H.mmul(P).mmul(H.transpose()).add(R);
        const K = P.mmul(H.transpose()).mmul(inverse(S));
        const surprise = Matrix.columnVector([z[0] - x[0], z[1] - x[1]]);
        const misfit = surprise.transpose().mmul(inverse(S)).mmul(surprise).get(0, 0);
        return {
          estimate: pack(
            K.mmul(surprise).add(Matrix.columnVector(x)).to1DArray(),
            Matrix.eye(6).sub(K.mmul(H)).mmul(P),
          ),
          logLikelihood: -(misfit + Math.log(determinant(S))) / 2,
        };
      });
      const [[lambdaXx, lambdaXy], [, lambdaYy]] = inverse(R).to2DArray();

      const estimates = joined(priors.map(({ x, P }) => pack(x, P)));
      const probabilities = new Float64Array(4).fill(0.25);
      update(estimates, { x: z[0], y: z[1], lambdaXx, lambdaXy, lambdaYy, etaX: 0, etaY: 0 }, probabilities);
      expectClose(estimates, joined(expected.map(({ estimate }) => estimate)));
      expectClose(
        probabilities.map((probability) => Math.log(probability / probabilities[0])),
        expected.map(({ logLikelihood }) => logLikelihood - expected[0].logLikelihood),
      );
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('the prediction agrees with F P Fᵀ in ml-matrix', () => {
  const model = {
    ...ON_THE_GROUND.models[3],
    alongSigmaMps2: 0,
    acrossSigmaMps2: 0,
    speedNoiseM2PerS3: 0,
    accelerationMemoryS: 1e12,
  };
  const F = new Matrix([
    [1, 0.5, 0.125],
    [0, 1, 0.5],
    [0, 0, 1],
  ]).kroneckerProduct(Matrix.eye(2));
  fc.assert(
    fc.property(positive(6), (P) => {
      const estimate = pack([1, 2, 30, 40, 0.6, 0.8], P);
      predict(estimate, [model], 0.5);
      expectClose(estimate, pack([16.075, 22.1, 30.3, 40.4, 0.6, 0.8], F.mmul(P).mmul(F.transpose())));
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('a prediction adds jerk along the velocity and across it, and noise in the speed', () => {
  const model = { ...ON_THE_GROUND.models[3], alongSigmaMps2: 2, acrossSigmaMps2: 1, accelerationMemoryS: 2 };
  const estimate = pack([0, 0, 30, 40, 0, 0], Matrix.zeros(6, 6));
  predict(estimate, [model], 2);
  const along = new Matrix([[0.6, 0.8]]);
  const jerk = along
    .transpose()
    .mmul(along)
    .mul(4 - 1)
    .add(Matrix.eye(2));
  const byJerk = Matrix.from1DArray(3, 3, [32 / 20, 2, 8 / 6, 2, 8 / 3, 2, 8 / 6, 2, 2]);
  const bySpeed = Matrix.from1DArray(3, 3, [8 / 3, 2, 0, 2, 2, 0, 0, 0, 0]).mul(model.speedNoiseM2PerS3);
  expectClose(
    estimate,
    pack([60, 80, 30, 40, 0, 0], byJerk.kroneckerProduct(jerk).add(bySpeed.kroneckerProduct(Matrix.eye(2)))),
  );
});

test('braking ends at rest', () => {
  const estimate = pack([0, 0, 1, 0, -2, 0], Matrix.eye(6));
  predict(estimate, [ON_THE_GROUND.models[3]], 1);
  expect([...estimate.subarray(2, 6)]).toEqual([0, 0, 0, 0]);
});

test('a mixture is as wide as its parts and their spread, also far from the origin', () => {
  const weights = [
    [0.75, 0.25, 0, 0],
    [0, 1, 0, 0],
    [0.1, 0.2, 0.3, 0.4],
    [1e-9, 0, 0.5, 0.5 - 1e-9],
  ];
  fc.assert(
    fc.property(modes, (near) => {
      const parts = near.map(({ x, P }) => ({ x: Matrix.columnVector(x).add(4e5), P }));
      const expected = weights.map((row) => {
        const mean = parts.reduce((sum, { x }, i) => sum.add(Matrix.mul(x, row[i])), Matrix.zeros(6, 1));
        const spreads = parts.map(({ x, P }) => Matrix.sub(x, mean).mmul(Matrix.sub(x, mean).transpose()).add(P));
        return pack(
          mean.to1DArray(),
          spreads.reduce((sum, one, i) => sum.add(one.mul(row[i])), Matrix.zeros(6, 6)),
        );
      });
      const estimates = joined(parts.map(({ x, P }) => pack(x.to1DArray(), P)));
      mix(estimates, Float64Array.from(weights.flat()));
      expectClose(estimates, joined(expected));
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('no estimate flies faster than its limit, or goes on gaining speed there', () => {
  const estimate = new Float64Array(ESTIMATE_LENGTH);
  estimate.set([0, 0, 600, 800, 3, 4]);
  limitSpeed(estimate, 380);
  expect([...estimate.slice(2, 6)]).toEqual([228, 304, 0, 0].map((value) => expect.closeTo(value, 6)));
});

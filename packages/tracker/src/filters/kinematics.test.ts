import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { blend, ESTIMATE_LENGTH, limitSpeed, predict, update } from './kinematics.ts';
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
const pack = (x: number[], P: Matrix) => Float64Array.from([...x, ...P.to1DArray()]);
const expectClose = (actual: ArrayLike<number>, expected: ArrayLike<number>, digits = 6) =>
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));

test('the update agrees with the textbook Kalman filter in ml-matrix', () => {
  fc.assert(
    fc.property(numbers(6), positive(6), numbers(2), positive(2), (x, P, z, R) => {
      const H = Matrix.eye(2, 6);
      const S = H.mmul(P).mmul(H.transpose()).add(R);
      const K = P.mmul(H.transpose()).mmul(inverse(S));
      const surprise = Matrix.columnVector([z[0] - x[0], z[1] - x[1]]);
      const [[lambdaXx, lambdaXy], [, lambdaYy]] = inverse(R).to2DArray();

      const estimate = pack(x, P);
      const likelihood = update(estimate, { x: z[0], y: z[1], lambdaXx, lambdaXy, lambdaYy, etaX: 0, etaY: 0 });
      expectClose(
        estimate,
        pack(K.mmul(surprise).add(Matrix.columnVector(x)).to1DArray(), Matrix.eye(6).sub(K.mmul(H)).mmul(P)),
      );
      const misfit = surprise.transpose().mmul(inverse(S)).mmul(surprise).get(0, 0);
      expect(likelihood).toBeCloseTo(-(misfit + Math.log(determinant(S) / determinant(R))) / 2, 6);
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
      predict(estimate, model, 0.5);
      expectClose(estimate, pack([16.075, 22.1, 30.3, 40.4, 0.6, 0.8], F.mmul(P).mmul(F.transpose())));
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('braking ends at rest', () => {
  const estimate = pack([0, 0, 1, 0, -2, 0], Matrix.eye(6));
  predict(estimate, ON_THE_GROUND.models[3], 1);
  expect([...estimate.subarray(2, 6)]).toEqual([0, 0, 0, 0]);
});

test('a blend is as wide as its parts and their spread', () => {
  const blended = new Float64Array(42);
  blend(blended, [pack([0, 0, 0, 0, 0, 0], Matrix.eye(6)), pack([4, 4, 0, 0, 0, 0], Matrix.eye(6))], [0.75, 0.25]);
  expectClose(
    blended,
    pack(
      [1, 1, 0, 0, 0, 0],
      Matrix.eye(6).add(
        Matrix.zeros(6, 6).setSubMatrix(
          [
            [3, 3],
            [3, 3],
          ],
          0,
          0,
        ),
      ),
    ),
  );
});

test('no estimate flies faster than its limit, or goes on gaining speed there', () => {
  const estimate = new Float64Array(ESTIMATE_LENGTH);
  estimate.set([0, 0, 600, 800, 3, 4]);
  limitSpeed(estimate, 380);
  expect([...estimate.slice(2, 6)]).toEqual([228, 304, 0, 0].map((value) => expect.closeTo(value, 6)));
});

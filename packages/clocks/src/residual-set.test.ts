import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { ResidualSet } from './residual-set.ts';

const COUNT = 6;
const numbers = (length: number) =>
  fc.array(fc.integer({ min: -50, max: 50 }), { minLength: length, maxLength: length });

test('residuals against the other members agree with ml-matrix, whatever is taken in and out', () => {
  fc.assert(
    fc.property(
      numbers(COUNT),
      numbers(COUNT * 2),
      fc.array(fc.integer({ min: 3, max: COUNT - 1 })),
      (y, shared, toggles) => {
        const factor = Matrix.from1DArray(COUNT, 2, shared).div(10);
        const S = factor.mmul(factor.transpose()).add(Matrix.eye(COUNT).mul(4));
        const set = new ResidualSet(y, (i, j) => S.get(i, j), [0, 1, 2, 3]);
        for (const k of toggles) set.toggle(k);

        // Differences from the first, which is always a member, are free of the unknown offset.
        const D = Matrix.eye(COUNT).subRowVector([1, 0, 0, 0, 0, 0]);
        const C = D.mmul(S).mmul(D.transpose());
        for (let i = 1; i < COUNT; i++) {
          const others = set.members().filter((k) => k !== i && k !== 0);
          const gain = C.selection([i], others).mmul(inverse(C.selection(others, others)));
          expect(set.residual(i)).toBeCloseTo(
            y[i] - y[0] - gain.mmul(Matrix.columnVector(others.map((k) => y[k] - y[0]))).get(0, 0),
            6,
          );
          expect(set.variance(i)).toBeCloseTo(C.get(i, i) - gain.mmul(C.selection(others, [i])).get(0, 0), 6);
        }
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

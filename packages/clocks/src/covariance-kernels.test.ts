import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { downdate, project, SPARE_COLUMNS, spread } from './covariance-kernels.ts';

const matrix = (rows: number, columns: number) =>
  fc
    .array(fc.integer({ min: -9, max: 9 }), { minLength: rows * columns, maxLength: rows * columns })
    .map((values) => Matrix.from1DArray(rows, columns, values));
const symmetric = (size: number) => matrix(size, size).map((root) => root.mmul(root.transpose()));
const flat = (values: Matrix) => Float64Array.from(values.to1DArray());
const expectEqual = (actual: ArrayLike<number>, expected: number[]) =>
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, 6)));

const cases = fc.tuple(fc.integer({ min: 2, max: 13 }), fc.integer({ min: 2, max: 7 })).chain(([size, count]) =>
  fc.record({
    P: symmetric(size),
    H: matrix(count, size),
    W: symmetric(count - 1),
    updated: fc.integer({ min: 1, max: size }),
  }),
);

test('the projection and the downdate agree with ml-matrix, whatever their sizes', () => {
  fc.assert(
    fc.property(cases, ({ P, H, W, updated }) => {
      const size = P.rows;
      const states = [...Array(size).keys()];
      const [cross, gains] = [0, 1].map(() => new Float64Array(H.size + SPARE_COLUMNS));
      const actual = flat(P);
      const rows = H.to2DArray().map((factors) => ({ states, factors }));
      expectEqual(project(actual, size, rows, cross), H.mmul(P).mmul(H.transpose()).to1DArray());

      const members = [...rows.keys()].slice(1);
      const C = H.mmul(P).subMatrixRow(members);
      const change = C.transpose().mmul(W).mmul(C);
      downdate(actual, size, updated, cross, members, flat(W), gains);
      expectEqual(
        actual,
        states.flatMap((i) => states.map((j) => P.get(i, j) - (Math.min(i, j) < updated ? change.get(i, j) : 0))),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the spread of some states agrees with ml-matrix', () => {
  fc.assert(
    fc.property(symmetric(7), matrix(2, 3), (P, G) => {
      const states = Int32Array.of(5, 0, 3);
      const [[xx, xy], [, yy]] = G.mmul(P.selection(states, states)).mmul(G.transpose()).to2DArray();
      const [byX, byY] = G.to2DArray().map((row) => Float64Array.from(row));
      expectEqual(spread(flat(P), 7, { count: 3, states, byX, byY }), [xx, xy, yy]);
    }),
    { seed: 1, numRuns: 20 },
  );
});

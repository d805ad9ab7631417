import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { Refused } from '../refusal.ts';
import type { Vector } from './vector.ts';

/** Tuning: a column is linearly dependent if less than this share of its squared length is orthogonal to the others. */
const RANK_TOLERANCE = 1e-13;

/** The equations G·θ = h as N·θ = g, with N = GᵀWG and g = GᵀWh. Those of independent measurements add. */
export interface NormalEquations {
  information: Matrix;
  gradient: number[];
}

export interface Estimate {
  values: number[];
  covariance: Matrix;
}

export function times(matrix: Matrix, vector: Vector): number[] {
  return matrix.mmul(Matrix.columnVector(vector)).to1DArray();
}

/** The inverse of a symmetric, positive definite matrix. Refuses a singular one. */
export function invertDefinite(matrix: Matrix): Matrix {
  const cholesky = new CholeskyDecomposition(symmetric(matrix));
  const pivots = cholesky.lowerTriangularMatrix.diag();
  if (!pivots.every((pivot, i) => pivot * pivot > RANK_TOLERANCE * matrix.get(i, i)))
    throw new Refused('poor-geometry');
  return cholesky.solve(Matrix.eye(matrix.rows));
}

/** Removes the rounding that would make a decomposition reject the matrix. */
export function symmetric(matrix: Matrix): Matrix {
  if (!Number.isFinite(matrix.sum())) throw new Refused('poor-geometry');
  return Matrix.add(matrix, matrix.transpose()).mul(0.5);
}

/** `weights` is the inverse of the covariance of `targets`; by default they count alike. */
export function normalEquations(rows: readonly Vector[], targets: Vector, weights?: Matrix): NormalEquations {
  const design = new Matrix(rows);
  const weighted = weights ? design.transpose().mmul(weights) : design.transpose();
  return { information: weighted.mmul(design), gradient: times(weighted, targets) };
}

export function combine(parts: readonly NormalEquations[]): NormalEquations {
  return parts.reduce((total, { information, gradient }) => ({
    information: Matrix.add(total.information, information),
    gradient: total.gradient.map((value, i) => value + gradient[i]),
  }));
}

export function solveNormal({ information, gradient }: NormalEquations): Estimate {
  const covariance = invertDefinite(information);
  return { values: times(covariance, gradient), covariance };
}

export function leastSquares(rows: readonly Vector[], targets: Vector, weights?: Matrix): Estimate {
  return solveNormal(normalEquations(rows, targets, weights));
}

/** The weights of independent measurements. */
export function independent(sigmas: Vector): Matrix {
  return Matrix.diag(sigmas.map((sigma) => 1 / (sigma * sigma)));
}

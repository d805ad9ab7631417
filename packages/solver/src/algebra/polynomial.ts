// A polynomial is its coefficients, the constant first.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Vector } from './vector.ts';

/** Tuning: rounding splits a double root into a complex pair about this far from the real axis. */
const REAL_TOLERANCE = 1e-6;
/** Tuning: a leading coefficient this small beside the largest only adds a root at infinity. */
const NEGLIGIBLE_SHARE = 1e-15;

export function product(...factors: Vector[]): number[] {
  return factors.reduce<number[]>(
    (a, b) => {
      const result = new Array<number>(a.length + b.length - 1).fill(0);
      a.forEach((x, i) => b.forEach((y, j) => (result[i + j] += x * y)));
      return result;
    },
    [1],
  );
}

export function total(...terms: Vector[]): number[] {
  const length = Math.max(...terms.map((term) => term.length));
  return Array.from({ length }, (_, power) => terms.reduce((sum, term) => sum + (term[power] ?? 0), 0));
}

export function valueAt(polynomial: Vector, x: number): number {
  return polynomial.reduceRight((value, coefficient) => value * x + coefficient, 0);
}

/** Both roots, without cancellation. If noise has made the discriminant negative, the parabola's vertex. */
export function quadraticRoots([c, b, a]: Vector): number[] {
  const discriminant = b * b - 4 * a * c;
  const larger = -(b + (b < 0 ? -1 : 1) * Math.sqrt(Math.max(0, discriminant))) / 2;
  return (discriminant > 0 ? [larger / a, c / larger] : [larger / a]).filter(Number.isFinite);
}

/** As the eigenvalues of the companion matrix. Scale the variable so that the roots that matter are near 1. */
export function realRoots(polynomial: Vector): number[] {
  const largest = Math.max(...polynomial.map(Math.abs));
  const degree = polynomial.findLastIndex((coefficient) => Math.abs(coefficient) > NEGLIGIBLE_SHARE * largest);
  if (degree < 1 || !Number.isFinite(largest)) return [];
  const companion = Matrix.zeros(degree, degree);
  for (let i = 0; i < degree; i++) {
    companion.set(0, i, -polynomial[degree - 1 - i] / polynomial[degree]);
    if (i > 0) companion.set(i, i - 1, 1);
  }
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues.filter((root, i) => Math.abs(imaginaryEigenvalues[i]) < REAL_TOLERANCE * (1 + Math.abs(root)));
}

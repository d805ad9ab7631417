// Least squares on a quadric: minimise θᵀNθ − 2gᵀθ subject to θᵀPθ + qᵀθ + c = 0, with P diagonal.
//
// A multiplier λ gives θ = (N + λP)⁻¹(g − λq/2). In axes V that make N the identity and P diag(μ), that is
// yⱼ = (γⱼ − λεⱼ/2) / (1 + λμⱼ) with γ = Vᵀg and ε = Vᵀq, and the constraint becomes a polynomial in λ.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { invertDefinite, symmetric, times, type NormalEquations } from './least-squares.ts';
import { product, realRoots, total } from './polynomial.ts';
import { distance, sum, type Vector } from './vector.ts';

/** Limit: Newton steps for each root. */
const POLISHING_STEPS = 8;
/** Tuning: a true root meets the constraint to this share of the size of its terms. */
const CONSTRAINT_TOLERANCE = 1e-7;

export interface Quadric {
  squares: Vector;
  linear: Vector;
  constant: number;
}

/** One axis's μ, γ and ε. */
interface Axis {
  curvature: number;
  free: number;
  tilt: number;
}

/** Every stationary point, the best first. */
export function leastSquaresOnQuadric({ information, gradient }: NormalEquations, quadric: Quadric): number[][] {
  const root = new CholeskyDecomposition(symmetric(invertDefinite(information))).lowerTriangularMatrix;
  const whitened = symmetric(root.transpose().mmul(Matrix.diag(quadric.squares)).mmul(root));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(whitened, { assumeSymmetric: true });
  const basis = root.mmul(eigenvectorMatrix);
  const size = Math.max(...realEigenvalues.map(Math.abs));
  const free = times(basis.transpose(), gradient);
  const tilts = times(basis.transpose(), quadric.linear);
  const axes = free.map((value, j) => ({ curvature: realEigenvalues[j] / size, free: value, tilt: tilts[j] / size }));
  const constant = quadric.constant / size;
  // At low noise the root that matters is next to 0, where the polynomial is least precise.
  return [0, ...realRoots(constraintPolynomial(axes, constant))]
    .flatMap((multiplier) => polish(axes, constant, multiplier))
    .sort((a, b) => distance(a, free) - distance(b, free))
    .map((point) => times(basis, point));
}

function constraintPolynomial(axes: Axis[], constant: number): number[] {
  const denominators = axes.map(({ curvature }) => product([1, curvature], [1, curvature]));
  const terms = axes.map(({ curvature, free, tilt }, j) => {
    const numerator = [free, -tilt / 2];
    const own = total(product([curvature], numerator, numerator), product([tilt], numerator, [1, curvature]));
    return product(own, ...denominators.toSpliced(j, 1));
  });
  return total(product([constant], ...denominators), ...terms);
}

/** Newton's method on the constraint itself. Gives the point y, or nothing where it does not settle. */
function polish(axes: Axis[], constant: number, multiplier: number): number[][] {
  for (let step = 0; ; step++) {
    const point = axes.map(
      ({ curvature, free, tilt }) => (free - (multiplier * tilt) / 2) / (1 + multiplier * curvature),
    );
    const terms = [constant, ...axes.flatMap(({ curvature, tilt }, j) => [curvature * point[j] ** 2, tilt * point[j]])];
    if (step === POLISHING_STEPS) {
      return Math.abs(sum(terms)) <= CONSTRAINT_TOLERANCE * sum(terms.map(Math.abs)) ? [point] : [];
    }
    const falls = axes.map(
      ({ curvature, tilt }, j) => (2 * curvature * point[j] + tilt) ** 2 / (1 + multiplier * curvature),
    );
    multiplier += (2 * sum(terms)) / sum(falls);
  }
}

// Radii that hold a share of a 2D Gaussian. Each is the major sigma times a polynomial in the ellipse's shape, fitted
// to the exact integral.

/** The variances along the ellipse's axes, as the major one and the minor's share of it. */
function shapeOf(varEast: number, covEastNorth: number, varNorth: number): { major: number; share: number } {
  const mean = (varEast + varNorth) / 2;
  const half = Math.sqrt(((varEast - varNorth) / 2) ** 2 + covEastNorth * covEastNorth);
  return { major: mean + half, share: mean > half ? (mean - half) / (mean + half) : 0 };
}

/** The radius that holds 95%, within 0.1%: from 1.96 sigmas for a line to 2.45 for a circle. */
export function horizontalRadius95M(varEast: number, covEastNorth: number, varNorth: number): number {
  const { major, share: k } = shapeOf(varEast, covEastNorth, varNorth);
  return Math.sqrt(major) * (1.96146 + k * (0.19664 + k * (0.44681 - k * 0.15589)));
}

/** CEP, the radius that holds half, within 0.7%: from 0.67 sigmas for a line to 1.18 for a circle. */
export function circularErrorProbableM(varEast: number, covEastNorth: number, varNorth: number): number {
  const { major, share } = shapeOf(varEast, covEastNorth, varNorth);
  const k = Math.sqrt(share);
  return Math.sqrt(major) * (0.67859 + k * (-0.14914 + k * (1.76036 + k * (-1.68229 + k * 0.57005))));
}

/** Physics: the 99.9% quantiles of the chi-square distribution for 1 to 10 degrees of freedom. */
const LIMITS = [10.828, 13.816, 16.266, 18.467, 20.515, 22.458, 24.322, 26.124, 27.877, 29.588];
/** Physics: the 99.9% quantile of the normal distribution. */
const NORMAL_POINT = 3.0902;

/**
 * The chi-square that a fault-free fit exceeds once in 1,000 times. With no redundancy a fit is normally exact, but
 * noise can separate two tangent hyperbolas. That case gets the limit for one degree of freedom.
 */
export function chiSquareLimit(degreesOfFreedom: number): number {
  if (degreesOfFreedom <= LIMITS.length) return LIMITS[Math.max(1, Math.ceil(degreesOfFreedom)) - 1];
  // Wilson and Hilferty (1931): the cube root of chi-square is nearly normal.
  const variance = 2 / (9 * degreesOfFreedom);
  return degreesOfFreedom * (1 - variance + NORMAL_POINT * Math.sqrt(variance)) ** 3;
}

import { expect, test } from 'vitest';
import { normalDensity } from './normal-density.ts';

test('it agrees with Math.exp to a part in a million, out to nine sigmas', () => {
  for (const sigma of [0.3, 7, 5000]) {
    for (let sigmas = -8.9; sigmas < 8.9; sigmas += 0.013) {
      const exact = Math.exp(-(sigmas ** 2) / 2) / (sigma * Math.sqrt(2 * Math.PI));
      expect(Math.abs(normalDensity(sigmas * sigma, sigma ** 2) / exact - 1)).toBeLessThan(1e-6);
    }
  }
  expect(normalDensity(9, 1)).toBe(0);
});

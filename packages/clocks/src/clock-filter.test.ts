import { expect, test } from 'vitest';
import { ClockFilter } from './clock-filter.ts';
import { CLOCK_MODELS } from './clock-models.ts';
import { ResidualSet } from './residual-set.ts';

const RECEIVERS = [0, 1, 2];
const ROWS = RECEIVERS.map((receiver) => ({ states: [2 * receiver], factors: [1] }));

test('offsets and drifts are learned from differences alone, and stay bounded for a day', () => {
  const filter = new ClockFilter(RECEIVERS.map(() => CLOCK_MODELS.free));
  const offsetM = (receiver: number, timeS: number) => [0, 5000, -900][receiver] + [0, 6000, -2500][receiver] * timeS;
  for (const receiver of RECEIVERS) filter.reset(receiver, 0, 10_000, 0, 30_000);

  for (let timeS = 0; timeS <= 86_400; timeS += timeS < 20 ? 0.5 : 10) {
    filter.predict(timeS);
    const residualsM = RECEIVERS.map((receiver) => offsetM(receiver, timeS) - filter.offsetM(receiver, timeS) + 777);
    const clocksM2 = filter.project(ROWS);
    const set = new ResidualSet(residualsM, (a, b) => clocksM2[3 * a + b] + (a === b ? 100 : 0), RECEIVERS);
    const { weights, weightedResiduals } = set.weights();
    filter.update(ROWS, RECEIVERS, weights, weightedResiduals, true);
    filter.restateAgainst(RECEIVERS.map(() => 1 / 3));
  }
  expect(filter.driftMps(1) - filter.driftMps(0)).toBeCloseTo(6000, 2);
  expect(filter.offsetM(2, 86_400) - filter.offsetM(0, 86_400)).toBeCloseTo(offsetM(2, 86_400), 1);
  expect(filter.varianceM2(1, 86_400)).toBeGreaterThan(1);
  expect(filter.varianceM2(1, 86_400)).toBeLessThan(100);
  expect(filter.varianceM2(1, 86_400 + 600)).toBeGreaterThan(10_000);
});

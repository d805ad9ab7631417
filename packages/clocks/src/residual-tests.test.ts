import { expect, test } from 'vitest';
import { fitClockError, testConsistency, type ResidualSample } from './residual-tests.ts';
import { fitSurveyError } from './survey-error.ts';

/** Twelve senders around a receiver, each heard every half second for four seconds, with some scatter. */
function samples(
  residualM: (sample: Omit<ResidualSample, 'residualM'>) => number,
  senders = 12,
  spreadRad = 2 * Math.PI,
): ResidualSample[] {
  return Array.from({ length: 8 * senders }, (_, i) => {
    const sender = i % senders;
    const angle = (sender / senders) * spreadRad + i / 1000;
    const sample = {
      timeS: Math.floor(i / senders) / 2,
      sender,
      isReference: false,
      sigmaM: 2.5,
      east: Math.sin(angle),
      north: Math.cos(angle),
    };
    return { ...sample, residualM: residualM(sample) + 3 * Math.sin(i * 2.4) };
  });
}

test('a step and a drift are told apart, through lasting reflections', () => {
  const reflected = (sender: number) => (sender % 6 === 0 ? 70 : 0);
  const stepped = samples(({ sender }) => 120 + reflected(sender));
  expect(testConsistency(stepped)).toBe('inconsistent');
  expect(fitClockError(stepped, 4)).toMatchObject({ isDrifting: false, offsetM: expect.closeTo(120, -0.6) });
  const drifting = samples(({ sender, timeS }) => 20 + 12 * timeS + reflected(sender));
  expect(fitClockError(drifting, 4)).toMatchObject({ isDrifting: true, slopeMps: expect.closeTo(12, -0.6) });
});

test('reflections are no clock error, even on every path', () => {
  expect(
    fitClockError(
      samples(({ sender }) => 20 + 15 * sender),
      4,
    ),
  ).toBeUndefined();
});

test('a few senders behind one wall prove nothing', () => {
  expect(testConsistency(samples(() => 50, 4, 0.1))).toBe('undecided');
});

test('a wrong survey is measured', () => {
  const error = fitSurveyError(samples(({ east, north }) => 20 - 25 * east + 10 * north));
  expect(error).toEqual({ eastM: expect.closeTo(25, -0.6), northM: expect.closeTo(-10, -0.6) });
});

test('a wall that reflects half the airport is no wrong survey', () => {
  expect(fitSurveyError(samples(({ east }) => (east > 0 ? 60 : 0)))).toBeUndefined();
});

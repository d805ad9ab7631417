import { expect, test } from 'vitest';
import { filterLagM, fitClockError, testConsistency, type ResidualSample } from './residual-tests.ts';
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

test('two walls are no wrong survey, although a displacement fits both groups of senders', () => {
  const clustered = samples(() => 0).filter(({ east }) => Math.abs(east) > 0.8);
  expect(fitSurveyError(clustered.map((one) => ({ ...one, residualM: one.east > 0 ? 60 : 0 })))).toBeUndefined();
});

test('a wrong survey is not named from three senders, from a minority, or where it is lost in the noise', () => {
  expect(fitSurveyError(samples(({ east }) => -40 * east).slice(0, 24))).toBeUndefined();
  expect(fitSurveyError(samples(({ east, timeS }) => -40 * east + (timeS < 2 ? 0 : 100 * timeS)))).toBeUndefined();
  expect(fitSurveyError(samples(({ east }) => -4 * east))).toBeUndefined();
});

const asReferences = (some: ResidualSample[]) => some.map((sample) => ({ ...sample, isReference: true }));
const all = (residualM: number, senders: number, spreadRad?: number) => samples(() => residualM, senders, spreadRad);

test.each([
  ['one early sender', all(-50, 1), 'undecided'],
  ['two early senders', all(-50, 2), 'inconsistent'],
  ['one early reference', asReferences(all(-50, 1)), 'inconsistent'],
  ['two late senders', all(50, 2), 'undecided'],
  ['three late senders in different directions', all(50, 3), 'inconsistent'],
  ['six late senders in one direction', all(50, 6, 0.1), 'inconsistent'],
  ['a late reference, and nothing else', asReferences(all(50, 1)), 'inconsistent'],
  ['a third of the senders late', samples(({ sender }) => (sender < 4 ? 50 : 0)), 'consistent'],
  ['a third of the senders early', samples(({ sender }) => (sender < 4 ? -50 : 0)), 'undecided'],
  ['two thirds of the senders late', samples(({ sender }) => (sender < 8 ? 50 : 0)), 'undecided'],
  ['nothing', [], 'undecided'],
])('a receiver that hears %s', (_, heard, consistency) => {
  expect(testConsistency(heard)).toBe(consistency);
});

test('an error that few senders share, or only those behind one wall, is no clock error', () => {
  expect(fitClockError(all(50, 4, 0.1), 4)).toBeUndefined();
  const half = samples(({ sender }) => (sender % 2 === 0 ? 100 : 35 * sender - 40));
  expect(fitClockError(half, 4)).toBeUndefined();
});

test('a lag of the filter is found below the noise, but not in multipath or in two senders', () => {
  expect(filterLagM(all(-2, 12))).toBeCloseTo(-2, 0);
  expect(filterLagM(all(2, 12))).toBeUndefined();
  expect(filterLagM(all(-20, 2))).toBeUndefined();
});

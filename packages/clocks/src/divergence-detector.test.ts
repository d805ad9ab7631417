import { expect, test } from 'vitest';
import { DivergenceDetector } from './divergence-detector.ts';

/** Each character is a second: `.` all transmissions fit, `x` none does, `h` half do. Gives the seconds of divergence. */
function divergesAt(seconds: string, { senders = 5, perS = 10 } = {}) {
  const detector = new DivergenceDetector();
  return [...seconds].flatMap((kind, second) => {
    for (let i = 0; i < perS; i++) detector.observe(kind === '.' || (kind === 'h' && i % 2 === 0), i % senders);
    return detector.hasDiverged(second) ? [second] : [];
  });
}
const ESTABLISHED = '.'.repeat(11);

test('new clocks that nothing fits start over within seconds, and then get as long again', () => {
  expect(divergesAt('xxxxxxx')).toEqual([2, 6]);
});

test('passing or partial misfits, or a handful of transmissions, are no divergence', () => {
  expect(divergesAt('x..xx..xx')).toEqual([]);
  expect(divergesAt('hhhhhhhh')).toEqual([]);
  expect(divergesAt('xxxxxxxx', { perS: 1 })).toEqual([]);
});

test('clocks that have fitted well are given up only after ten seconds, and never for two senders', () => {
  expect(divergesAt(ESTABLISHED + 'x'.repeat(10))).toEqual([20]);
  expect(divergesAt(ESTABLISHED + 'x'.repeat(30), { senders: 2 })).toEqual([]);
});

test("only the references' first transmissions, by a majority, refute a stored calibration", () => {
  const refutations = (fits: string) => {
    const detector = new DivergenceDetector();
    return [...fits].filter((fit) => detector.refutesStoredCalibration(fit === '.')).length;
  };
  expect(['x.x.xxxx', 'x...xxxxxxxx'].map(refutations)).toEqual([1, 0]);
});

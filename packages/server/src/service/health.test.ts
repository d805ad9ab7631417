import type { ReceiverStatus } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { healthOf, type HealthSigns } from './health.ts';

function problemsOf(states: ReceiverStatus['state'][], more: Partial<HealthSigns> = {}) {
  const receivers = states.map((state, i) => {
    return { id: `R${i}`, state, messagesPerS: state === 'silent' ? 0 : 5, noiseNs: 8, rejectedShare: 0 };
  });
  const well = { showsAdsb: true, feedProblems: new Map(), pictureAgeS: 0, isSubscribed: true, isOverloaded: false };
  return healthOf({ ...well, receivers: states.map(() => ({})), picture: { receivers }, ...more }).problems.join();
}

test('a site of one or two receivers is ready while one is heard, calibrated or not', () => {
  expect(problemsOf(['calibrating'])).toBe('');
  expect(problemsOf(['silent', 'calibrating'])).toBe('');
  expect(problemsOf(['silent', 'silent'])).toBe('no receiver is heard');
  expect(problemsOf(['ok', 'ok'], { showsAdsb: false })).toMatch(/switched off/);
});

test('under an empty sky, its feed decides', () => {
  expect(problemsOf(['silent'], { feedProblems: new Map([['R0', []]]) })).toBe('');
  expect(problemsOf(['silent'], { feedProblems: new Map([['R0', ['no connection']]]) })).toBe('no receiver is heard');
});

test('a larger site needs three calibrated receivers', () => {
  expect(problemsOf(['ok', 'ok', 'calibrating'])).toMatch(/2, of the 3 needed/);
  expect(problemsOf(['ok', 'ok', 'ok', 'silent'])).toBe('');
});

test('the broker matters only where a receiver depends on it', () => {
  expect(problemsOf(['ok'], { isSubscribed: false })).toMatch(/broker/);
  expect(problemsOf(['ok'], { isSubscribed: false, receivers: [{ source: 'tcp://pi:30005' }] })).toBe('');
});

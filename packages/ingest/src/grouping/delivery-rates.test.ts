import { expect, test } from 'vitest';
import { DeliveryRates } from './delivery-rates.ts';

function deliver(rates: DeliveryRates, seconds: number, perS: number, latePerS: number) {
  return Array.from({ length: seconds }, () => {
    for (let i = 0; i < perS; i++) rates.countReception();
    for (let i = 0; i < latePerS; i++) rates.countLate();
    return rates.review();
  })[seconds - 1];
}

test('the rate is right from the first second', () => {
  expect(deliver(new DeliveryRates(), 1, 50, 0).messagesPerS).toBe(50);
});

test('a receiver is late once most of its receptions are, and until few are', () => {
  const rates = new DeliveryRates();
  expect([50, 90, 50, 10].map((late) => deliver(rates, 20, 100, late).isLate)).toEqual([false, true, true, false]);
});

test('one bad second, or one late reception a second, does not make a receiver late', () => {
  const rates = new DeliveryRates();
  deliver(rates, 10, 100, 0);
  expect(deliver(rates, 1, 100, 100).isLate).toBe(false);
  expect(deliver(new DeliveryRates(), 20, 1, 1).isLate).toBe(false);
});

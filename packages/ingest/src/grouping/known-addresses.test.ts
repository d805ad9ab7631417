import type { Message } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { KnownAddresses } from './known-addresses.ts';

const frame = (parity: Message['parity'], address = 0xabc123) => ({ parity, address }) as Message;

test('a reply to an interrogator proves its address only when two receivers agree on it', () => {
  const addresses = new KnownAddresses();
  expect(addresses.admits(frame('interrogator'), 1, 0)).toBe(false);
  expect(addresses.admits(frame('interrogator'), 2, 0)).toBe(true);
  expect(addresses.admits(frame('overlaid'), 1, 0)).toBe(true);
});

test('a flood of addresses is bounded, loses no aircraft, and keeps new ones out for seconds only', () => {
  const addresses = new KnownAddresses();
  const [present, arriving] = [0xabc123, 0xabc124];
  const isProved = (address: number, nowS: number) =>
    addresses.admits(frame('checked', address), 1, nowS) && addresses.admits(frame('overlaid', address), 1, nowS);
  isProved(present, 0);
  for (let address = 0; address < 30_000; address++) isProved(address, 0);
  expect(isProved(arriving, 0)).toBe(false);
  isProved(present, 2);
  addresses.forgetOld(3);
  expect(addresses.admits(frame('overlaid', present), 1, 3)).toBe(true);
  expect(isProved(arriving, 3)).toBe(true);
});

import type { Message } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { Identity } from './identity.ts';

const reply = (fields: Partial<Message>) =>
  ({ downlinkFormat: 5, address: 1, parity: 'overlaid', ...fields }) as Message;

function established() {
  const identity = new Identity();
  identity.hear(reply({ squawk: '1202', callsign: 'TST2', onGround: false, altitudeFt: 2000 }), 0, 3);
  return identity;
}
const garbled = reply({ squawk: '7500', callsign: 'TST3', onGround: true, altitudeFt: 31_000, emergency: 'unlawful' });
const stateOf = (identity: Identity) => [
  identity.squawk,
  identity.callsign,
  identity.onGround,
  identity.altitudeFt,
  identity.status(3).emergency,
];
const CHANGED = ['7500', 'TST3', true, 31_000, 'unlawful'];

test('one reply at one receiver changes nothing, and gives a new target no identity', () => {
  const [known, fresh] = [established(), new Identity()];
  for (const identity of [known, fresh]) identity.hear(garbled, 1, 1);
  expect(stateOf(known)).toEqual(['1202', 'TST2', false, 2000, undefined]);
  expect(stateOf(fresh)).toEqual(new Array(5).fill(undefined));
});

test.each([
  ['checked parity', [[{ ...garbled, parity: 'checked' }, 1]]],
  ['two receivers', [[garbled, 2]]],
  [
    'a repeat',
    [
      [garbled, 1],
      [garbled, 1],
    ],
  ],
] as [string, [Message, number][]][])('a real change shows at once with %s', (_, heard) => {
  const identity = established();
  heard.forEach(([message, receptions], i) => identity.hear(message, 1 + i, receptions));
  expect(stateOf(identity)).toEqual(CHANGED);
});

test('two garbled replies with a good one between them are no repeat', () => {
  const identity = established();
  for (const [s, squawk] of ['7500', '1202', '7500'].entries()) identity.hear(reply({ squawk }), 1 + s, 1);
  expect(identity.squawk).toBe('1202');
});

test('one receiver is enough to follow a climb, and one wrong bit is no climb', () => {
  const fly = (altitudesFt: number[]) => {
    const identity = established();
    altitudesFt.forEach((altitudeFt, s) => identity.hear(reply({ altitudeFt, altitudeStepFt: 25 }), 1 + s, 1));
    return [identity.altitudeFt, identity.altitudeTrend(6)];
  };
  expect(fly([2025, 2050, 2075, 2100, 2125, 2150])).toEqual([2150, 'changing']);
  expect(fly([2000, 2000, 2000, 2100, 2000, 2000])).toEqual([2000, 'level']);
});

test('IDENT ends by itself, and a copy goes its own way', () => {
  const identity = established();
  const copy = identity.copy();
  identity.hear(reply({ ident: true, squawk: '4711' }), 1, 2);
  expect([identity.status(2).ident, identity.status(30).ident]).toEqual([true, undefined]);
  expect([copy.squawk, copy.status(2).ident]).toEqual(['1202', undefined]);
});

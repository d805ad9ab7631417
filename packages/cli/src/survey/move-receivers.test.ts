import { expect, test } from 'vitest';
import { moveReceivers } from './move-receivers.ts';

const HEAD = '# receivers: see below\nid: test\norigin: { lat: 41.3, lon: 2.1, heightM: 50 }\n';
const TAIL = 'references:\n  - { address: f00001, lat: 41.3, lon: 2.1, heightM: 55 }\n';
const PLACE = { lat: 41.31, lon: 2.11, heightM: 61.5 };
const file = (receivers: string): string => `${HEAD}receivers: # lat: from a phone\n${receivers}${TAIL}`;

test.each([
  ['on one line', (v: string[]) => `  - { id: B, lat: ${v[0]}, lon: ${v[1]}, heightM: ${v[2]}, clock: gps } # roof\n`],
  [
    'on several',
    (v: string[]) =>
      `  - heightM: ${v[2]}   # was heightM: 58\r\n    id: B\r\n    "lon": ${v[1]}\r\n    lat: ${v[0]}\r\n    clock: gps\r\n`,
  ],
])('only the values change, for a receiver written %s', (_, write) => {
  const first = '  - { id: A, lat: 41.29, lon: 2.09, heightM: 70, clock: gps }\n';
  for (const values of [
    ['41.3100', '2.1000', '60'],
    ['41 18 36 N', '"002°06\'00\\"E"', '60,5'],
  ]) {
    expect(moveReceivers(file(first + write(values)), 'site.yaml', [undefined, PLACE])).toBe(
      file(first + write(['41.31', '2.11', '61.5'])),
    );
  }
});

test('a value that two receivers share through an anchor is refused, not changed for both', () => {
  const text = file(
    '  - &a { id: A, lat: 41.29, lon: 2.09, heightM: 70, clock: gps }\n  - { <<: *a, id: B, lat: 41.31, lon: 2.1 }\n',
  );
  expect(() => moveReceivers(text, 'site.yaml', [PLACE, undefined])).toThrow(/no YAML anchors/);
});

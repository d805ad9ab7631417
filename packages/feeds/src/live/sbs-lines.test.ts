import { expect, test } from 'vitest';
import { adsbOnly, bare, landing, pictureOf, taxiing } from './pictures.fixture.ts';
import { sbsLines } from './sbs-lines.ts';

const STAMPS = '2026/09/22,23:59:58.000,2026/09/22,23:59:58.000';

test('each type of message fills its own fields, of 22', () => {
  const lines = sbsLines(pictureOf([taxiing, landing, bare])).split('\r\n');
  expect(lines.pop()).toBe('');
  expect(lines).toEqual([
    `MSG,1,1,1,E80214,1,${STAMPS},TST114,,,,,,,,,,,`,
    `MSG,2,1,1,E80214,1,${STAMPS},,,16,245,-33.397123,-70.790123,,,,,,-1`,
    `MLAT,3,1,1,E80214,1,${STAMPS},,,16,245,-33.397123,-70.790123,,,,,,-1`,
    `MSG,6,1,1,E80214,1,${STAMPS},,,,,,,,0356,0,0,0,-1`,
    `MSG,1,1,1,00A1B2,1,${STAMPS},TST9ABCD,,,,,,,,,,,`,
    `MSG,3,1,1,00A1B2,1,${STAMPS},,4925,,,-33.200000,-70.700000,,,,,,0`,
    `MSG,4,1,1,00A1B2,1,${STAMPS},,,159,178,,,-827,,,,,`,
    `MLAT,3,1,1,00A1B2,1,${STAMPS},,4925,159,178,-33.200000,-70.700000,-827,,,,,0`,
    `MSG,6,1,1,00A1B2,1,${STAMPS},,,,,,,,7700,0,-1,0,0`,
    `MSG,2,1,1,F00001,1,${STAMPS},,,16,245,-33.397123,-70.790123,,,,,,-1`,
    `MLAT,3,1,1,F00001,1,${STAMPS},,,16,245,-33.397123,-70.790123,,,,,,-1`,
  ]);
  for (const line of lines) expect(line.split(',')).toHaveLength(22);
});

test('a prediction is not sent, nor a second track with one address', () => {
  expect(sbsLines(pictureOf([{ ...taxiing, coasting: true }]))).toBe('');
  expect(sbsLines(pictureOf([{ ...landing, address: taxiing.address }, taxiing]))).toBe(sbsLines(pictureOf([taxiing])));
});

test('a callsign cannot add a field or a line', () => {
  expect(sbsLines(pictureOf([{ ...bare, callsign: 'A,B\r\nC' }]))).toContain(',A B  C,');
});

test('an ADS-B target has no MLAT line, keeps its own address space, and gives its flags without a squawk', () => {
  const report = { ...adsbOnly, callsign: undefined, squawk: undefined, ident: true, emergency: 'minfuel' } as const;
  expect(sbsLines(pictureOf([taxiing, report])).replace(sbsLines(pictureOf([taxiing])), '')).toBe(
    `MSG,2,1,1,~E80214,1,${STAMPS},,,16,245,-33.397123,-70.790123,,,,,,-1\r\n` +
      `MSG,6,1,1,~E80214,1,${STAMPS},,,,,,,,,0,-1,-1,-1\r\n`,
  );
});

import type { Picture, RunwayStatus } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { ARRIVAL, CONFLICT, pictureAt, T0 } from '../display.fixture.ts';
import { readRunway } from './runway-state.ts';

const { receivers } = pictureAt(T0);
const allBut = (kept: number) => receivers.map((one, i) => (i < kept ? one : { ...one, state: 'silent' as const }));
const sender = { address: 'abcdef', ageS: 1, receivers: ['R1'], reason: 'too-few-receivers' };

test.for<[string, string, Partial<RunwayStatus>, Partial<Picture>]>([
  ['nothing near', 'Free', {}, {}],
  ['an arrival far out', 'Free', { nextArrival: { ...ARRIVAL, shortFinal: false } }, {}],
  ['an arrival on short final', 'Arrival', { nextArrival: ARRIVAL }, {}],
  ['red entrance lights', 'Traffic', { entranceLights: { red: true, holdingPositions: [] } }, {}],
  ['an occupant, seen by few receivers', 'Occupied', { occupants: [2] }, { receivers: allBut(2) }],
  ['too few receivers left', 'Unknown', {}, { receivers: allBut(2) }],
  ['a silent lone receiver', 'Unknown', {}, { receivers: allBut(0).slice(0, 1) }],
  ['nothing placed', 'Unknown', {}, { alarms: [{ ...CONFLICT, type: 'nothing-placed', runway: undefined }] }],
  ['a site of two receivers', 'None seen', {}, { receivers: receivers.slice(0, 2) }],
  ['an unplaced sender on the ground', 'None seen', {}, { unplaced: [{ ...sender, onGround: true }] }],
  ['an unplaced sender in the air', 'Free', {}, { unplaced: [{ ...sender, onGround: false }] }],
])('with %s a runway reads %s', ([, word, status, more]) => {
  const runway = { name: '09/27', closed: false, occupants: [], ...status };
  expect(readRunway(runway, pictureAt(T0, more), false).word).toBe(word);
  expect(readRunway(runway, pictureAt(T0, more), true).word).toBe('Unknown');
});

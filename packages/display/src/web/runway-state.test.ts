import type { Picture, RunwayStatus } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import type { Acquiring } from '../acquisition.ts';
import { ARRIVAL, CONFLICT, pictureAt, report, SITE, stubPaths, T0 } from '../display.fixture.ts';
import { Airfield } from './map/airfield.ts';
import { readRunway } from './runway-state.ts';
import { Traffic } from './traffic.ts';

stubPaths();

const { receivers } = pictureAt(T0);
const allBut = (kept: number) => receivers.map((one, i) => (i < kept ? one : { ...one, state: 'silent' as const }));
const sender = { address: 'abcdef', ageS: 1, receivers: ['R1'], reason: 'too-few-receivers' };

test.for<[string, string, Partial<RunwayStatus>, Partial<Picture> & Acquiring]>([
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
  ['an unplaced sender that may be anywhere', 'None seen', {}, { unplaced: [sender] }],
  [
    'one that "flies" at the height of the field',
    'None seen',
    {},
    { unplaced: [{ ...sender, onGround: false, altitudeFt: 1_900 }] },
  ],
  ['one far above it', 'Free', {}, { unplaced: [{ ...sender, altitudeFt: 4_000 }] }],
  ['no record of unplaced senders', 'None seen', {}, { unplaced: undefined }],
  ['a start just made', 'Unknown', {}, { acquiring: true }],
  ['no room for new targets', 'Unknown', {}, { alarms: [{ ...CONFLICT, type: 'track-limit', runway: undefined }] }],
  ['a target at the hold', 'Free', {}, { reports: [report(T0, 1, [0, 90], { errorM: 20 })] }],
  ['one whose error reaches the pavement', 'Unknown', {}, { reports: [report(T0, 1, [0, 90], { errorM: 80 })] }],
  ['an unplaced sender in the air', 'Free', {}, { unplaced: [{ ...sender, onGround: false }] }],
])('with %s a runway reads %s', ([, word, status, more]) => {
  const runway = { name: '09/27', closed: false, occupants: [], ...status };
  const picture = pictureAt(T0, { reports: [], unplaced: [], ...more });
  const traffic = new Traffic(new Airfield(SITE));
  traffic.update(picture);
  expect(readRunway(runway, picture, { isStale: false, traffic }).word).toBe(word);
  expect(readRunway(runway, picture, { isStale: true, traffic }).word).toBe('Unknown');
});

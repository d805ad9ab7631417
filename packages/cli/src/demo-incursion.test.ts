import { AlarmBoard, SafetyNet } from '@airport-mlat/alerts';
import { DEMO_TRAFFIC, demoSite, Random, simulate, type ExpectedEvent, type Truth } from '@airport-mlat/lab';
import type { Report, SurveillanceEvent } from '@airport-mlat/model';
import { surveillance } from '@airport-mlat/server';
import { from, lastValueFrom, map, mergeMap, toArray } from 'rxjs';
import { expect, test } from 'vitest';

const site = demoSite();

function expectJustTheStagedAlarms(events: SurveillanceEvent[], staged: ExpectedEvent[]) {
  const alarms = events.filter(({ state, level }) => state === 'raised' && level === 'alarm');
  expect(alarms.map(({ type, addresses }) => ({ type, addresses }))).toEqual(
    staged.map(({ type, addresses }) => ({ type, addresses })),
  );
  alarms.forEach(({ time }, i) => expect(time).toBeLessThanOrEqual(staged[i].by!));
}

test("the demo's incursion alarms within its first two minutes, and nothing else does", async () => {
  const staged: ExpectedEvent[] = [];
  const events = await lastValueFrom(
    from(simulate(site, { ...DEMO_TRAFFIC, durationS: 120 })).pipe(
      map(({ receptions, expected }) => (staged.push(...expected), receptions)),
      surveillance(site),
      mergeMap((output) => output.events),
      toArray(),
    ),
  );
  expect(staged).toHaveLength(1);
  expectJustTheStagedAlarms(events, staged);
});

test('half an hour of its traffic, at the accuracy that ED-117 asks for, raises only the staged alarms', () => {
  const random = new Random(1);
  const board = new AlarmBoard();
  const net = new SafetyNet(site, board);
  // Reports made from the truth stand in for the radio and the tracker, which would take minutes.
  const reportOf = (truth: Truth): Report => ({
    ...truth,
    track: parseInt(truth.address, 16),
    lat: truth.lat + (3 * random.normal()) / 111e3,
    lon: truth.lon + (3 * random.normal()) / 111e3,
    speedMps: Math.abs(truth.speedMps + 0.4 * random.normal()),
    trackDeg: (truth.trackDeg + 360 + 3 * random.normal()) % 360,
    onGround: truth.zone !== 'air',
    kind: truth.equipment === 'vehicle' ? 'vehicle' : 'aircraft',
    errorM: 7.5,
    ageS: 0.3,
    coasting: false,
  });
  const staged: ExpectedEvent[] = [];
  for (const { time, truth, expected } of simulate({ ...site, receivers: [] }, { ...DEMO_TRAFFIC, durationS: 2_000 })) {
    staged.push(...expected);
    if (Number.isInteger(time)) net.assess(time, truth.map(reportOf));
  }
  expect(staged).toHaveLength(2);
  expectJustTheStagedAlarms(board.drain(), staged);
});

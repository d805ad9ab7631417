import type { Report, RunwayStatus } from '@airport-mlat/model';
import type { Point } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { ARRIVAL, CONFLICT, pictureAt, report, SITE, T0 } from '../../display.fixture.ts';
import { warningFor } from './warning.ts';

const { runways } = SITE.layout;
const approached = { nextArrival: ARRIVAL };
const own = (northM: number, velocityMps: Point, more: Partial<Report> = {}) => ({
  report: report(T0, 3, [0, northM], more),
  reported: [0, northM] as Point,
  velocityMps,
});

test.for<[string, ReturnType<typeof own> | undefined, Partial<RunwayStatus>, string, string | undefined]>([
  ['driving alongside', own(-180, [15, 0]), approached, 'No runway near', undefined],
  ['driving away', own(-130, [0, -10]), approached, 'No runway near', undefined],
  ['nearing a quiet runway', own(-200, [0, 10]), {}, 'Runway 09/27 near', undefined],
  ['nearing an approached one', own(-200, [0, 10]), approached, 'Stop: runway 09/27', 'urgent'],
  ['nearing an occupied one', own(200, [0, -10]), { occupants: [2] }, 'Stop: runway 09/27', 'urgent'],
  ['waiting at the hold', own(-95, [0, 0]), approached, 'Keep off runway 09/27', 'advisory'],
  ['poorly placed', own(-140, [0, 0], { errorM: 50 }), approached, 'Keep off runway 09/27', 'advisory'],
  ['alone on it', own(0, [9, 0]), { occupants: [3] }, 'On runway 09/27', undefined],
  ['on it ahead of an arrival', own(0, [9, 0]), { occupants: [3], ...approached }, 'On runway 09/27', 'urgent'],
  ['unheard', own(-300, [0, 0], { coasting: true }), {}, 'Your position is out of date', 'advisory'],
  ['not seen', undefined, {}, 'Your vehicle is not seen', 'advisory'],
])('%s', ([, vehicle, status, title, sound]) => {
  const picture = pictureAt(T0, { runways: [{ name: '09/27', closed: false, occupants: [], ...status }] });
  const warning = warningFor(vehicle, picture, runways);
  expect([warning.title, warning.sound]).toEqual([title, sound]);
});

test("only one's own alarm is a warning, acknowledged or not", () => {
  const titleWith = (tracks: number[]) =>
    warningFor(own(-300, [0, 0]), pictureAt(T0, { alarms: [{ ...CONFLICT, tracks, acknowledged: true }] }), runways)
      .title;
  expect([titleWith([1, 2]), titleWith([1, 3])]).toEqual(['No runway near', 'Runway conflict']);
});

test('a lost arrival is traffic, and a site without runways does not say that none is near', () => {
  const lost = { ...CONFLICT, type: 'arrival-lost', level: 'info' as const, tracks: [9] };
  const picture = pictureAt(T0, { alarms: [lost], runways: [{ name: '09/27', closed: false, occupants: [] }] });
  expect(warningFor(own(-200, [0, 10]), picture, runways).title).toBe('Stop: runway 09/27');
  expect(warningFor(own(0, [0, 0]), picture, []).title).toBe('No runway is mapped');
});

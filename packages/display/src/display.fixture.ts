import { join } from 'node:path';
import type {
  ActiveAlarm,
  Movement,
  NextArrival,
  OperatorAction,
  Picture,
  Report,
  SurveillanceEvent,
} from '@airport-mlat/model';
import { emptyLayout, InputError, LocalFrame, siteWithDefaults, type Point, type Site } from '@airport-mlat/site';
import { HistoryReader, HistoryWriter } from '@airport-mlat/store';
import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { distPath, scratchDir } from '../../../test-support/processes.ts';
import { hashPassword, ROLES, startDisplay, type DisplayOptions, type User } from './index.ts';

/** 2026-09-22 10:00:00 UTC. */
export const T0 = 1_790_071_200;

export const TOKEN = 'correct-horse-battery-staple';

const origin = { lat: -33.9, lon: -70.8, heightM: 500 };
export const FRAME = new LocalFrame(origin);

const MASTS: Point[] = [
  [-900, -400],
  [900, -400],
  [900, 400],
  [-900, 400],
];

/** One runway along the east axis, and a taxiway south of it. */
export const SITE = siteWithDefaults({
  id: 'test',
  name: 'Testfield',
  origin,
  receivers: MASTS.map((mast, i) => ({
    id: `R${i + 1}`,
    ...FRAME.fromPlane(...mast),
    heightM: 520,
    clock: 'gps',
    sigmaNs: 8,
  })),
  vehicles: { '000003': 'Sweeper' },
  layout: {
    ...emptyLayout(),
    attribution: 'Drawn for this test',
    runways: [
      {
        name: '09/27',
        widthM: 45,
        ends: [
          { designator: '09', point: [-800, 0] },
          { designator: '27', point: [800, 0] },
        ],
      },
    ],
    // prettier-ignore
    taxiways: [{ name: 'A', kind: 'taxiway', widthM: 23, line: [[-800, -200], [800, -200]] }],
    // prettier-ignore
    holdingPositions: [{ line: [[-412, -90], [-388, -90]] }],
    // prettier-ignore
    stands: [{ name: '1', point: [0, -300], line: [[0, -200], [0, -300]] }],
  },
});

export const report = (time: number, track: number, place: Point, more: Partial<Report> = {}): Report => ({
  time,
  track,
  address: track.toString(16).padStart(6, '0'),
  ...FRAME.fromPlane(...place),
  heightM: 503,
  onGround: true,
  speedMps: 0,
  trackDeg: 90,
  errorM: 2.4,
  ageS: 0.3,
  coasting: false,
  kind: 'aircraft',
  ...more,
});

/** A departure that taxis east at 10 m/s, an arrival that stands on the runway, and a vehicle. */
export const usualReports = (time: number) => [
  report(time, 1, [-700 + ((10 * (time - T0)) % 1400), -200], {
    callsign: 'DEP1',
    movement: 'departure',
    speedMps: 10,
  }),
  report(time, 2, [300, 0], { callsign: 'ARR2', movement: 'arrival', squawk: '4321' }),
  report(time, 3, [-300, 200], { kind: 'vehicle' }),
];

export const CONFLICT: ActiveAlarm = {
  key: 'runway-conflict 1 2',
  type: 'runway-conflict',
  level: 'alarm',
  text: 'ARR2 is on 09 ahead of DEP1',
  tracks: [1, 2],
  runway: '09/27',
  since: T0,
  acknowledged: false,
};

export const ARRIVAL: NextArrival = { track: 5, name: 'FIN5', end: '09', inS: 42, distanceM: 2963, shortFinal: true };

export function pictureAt(time: number, more: Partial<Picture> = {}): Picture {
  const reports = more.reports ?? usualReports(time);
  const seconds = time - T0 + 1;
  return {
    time,
    reports,
    alarms: [],
    receivers: SITE.receivers.map(({ id }) => ({
      id,
      state: 'ok',
      messagesPerS: 40,
      offsetNs: 12,
      noiseNs: 8,
      rejectedShare: 0.05,
    })),
    references: [],
    unplaced: [],
    runways: [{ name: '09/27', closed: false, occupants: [2] }],
    counts: {
      receptions: 160 * seconds,
      dropped: { 'bad-crc': seconds },
      transmissions: 40 * seconds,
      fixes: 30 * seconds,
      noFix: { 'too-few-receivers': 10 * seconds },
      tracks: 3,
      reports: 3 * seconds,
    },
    calibration: { time, receivers: {} },
    evidence(track) {
      const found = reports.find((candidate) => candidate.track === track);
      if (!found) return undefined;
      const sender = FRAME.toLocal(found);
      const used = SITE.receivers.slice(0, 3).map((receiver) => ({
        receiver: receiver.id,
        pseudorangeM: 1000 + Math.hypot(...FRAME.toLocal(receiver).map((value, axis) => value - sender[axis])),
      }));
      return { used, leftOut: ['R4'], fixErrorM: 5 };
    },
    ...more,
  };
}

/** Node has no canvas. For tests that need an `Airfield` and draw nothing. */
export function stubPaths() {
  vi.stubGlobal('Path2D', function () {
    return { moveTo() {}, lineTo() {}, closePath() {} };
  });
}

function anyObject(body: unknown): OperatorAction {
  if (typeof body !== 'object') throw new InputError('Give an object.');
  return body as OperatorAction;
}

export const PASSWORD = 'tower: café 1';

/** One user named after each role. Their hashes are weak, to be quick. */
export function makeUsers(): Promise<User[]> {
  const weak = { log2N: 10, r: 1, p: 1 };
  return Promise.all(ROLES.map(async (name) => ({ name, roles: [name], hash: await hashPassword(PASSWORD, weak) })));
}

/** A real display over a real database, fed made-up pictures. `scene` changes those to come. */
export async function startRig(options: Partial<DisplayOptions> = {}) {
  const site: Site = options.site ?? SITE;
  const database = join(scratchDir(), 'history.db');
  const writer = new HistoryWriter(database, site);
  const history = new HistoryReader(database);
  const logged: string[] = [];
  const actions: unknown[] = [];
  const start = (port: number) =>
    startDisplay({
      site,
      log: pino({ level: 'trace' }, { write: (line) => logged.push(line) }),
      source: 'live',
      history,
      // The service's own check lies in the package above this one, so cli tests it.
      actions: { check: anyObject, perform: (action) => actions.push(action) },
      webDir: distPath('web'),
      ...options,
      http: { host: '127.0.0.1', ...options.http, port },
    });
  let timer: NodeJS.Timeout | undefined;
  const display = await start(0);
  const rig = {
    display,
    url: display.url,
    database,
    logged,
    actions,
    time: T0 - 1,
    scene: (() => ({})) as (time: number) => Partial<Picture>,
    step(seconds = 1, events: SurveillanceEvent[] = [], movements: Movement[] = []) {
      for (let left = seconds; left > 0; left--) {
        const picture = pictureAt(++rig.time, rig.scene(rig.time));
        const output = {
          fixes: [],
          events: left === 1 ? events : [],
          lastReceptionAt: [rig.time - 0.04],
          picture,
          movements,
        };
        writer.write(output);
        rig.display.publish(output);
      }
    },
    /** Faster than life, to keep the tests short. */
    run() {
      rig.step();
      timer = setInterval(rig.step, 250);
    },
    halt: () => clearInterval(timer),
    async restart() {
      rig.display = await start(Number(new URL(rig.url).port));
    },
  };
  onTestFinished(async () => {
    rig.halt();
    await rig.display.close();
    history.close();
    writer.close();
  });
  return rig;
}

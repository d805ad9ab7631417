import { join } from 'node:path';
import { findRecordings, readRecordings, RecordingWriter } from '@airport-mlat/ingest';
import type { Decision, InputItem, OperatorAction, Picture, SurveillanceEvent } from '@airport-mlat/model';
import { loadSite, LocalFrame, type Site } from '@airport-mlat/site';
import { of } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { surveillance } from '../pipeline.ts';
import { RunState } from '../service/run-state.ts';
import { checkAction } from './check-action.ts';
import { DecisionExchange } from './decision-exchange.ts';
import { LiveDecisions } from './live-decisions.ts';

const T0 = 1_800_000_000;
const FIXTURE = loadSite('fixtures/format-1/site.yaml');
const [RUNWAY] = FIXTURE.layout.runways;
const SITE: Site = {
  ...FIXTURE,
  layout: {
    ...FIXTURE.layout,
    runways: [
      RUNWAY,
      {
        name: '18/36',
        widthM: 45,
        ends: [
          { designator: '18', point: [0, 900] },
          { designator: '36', point: [0, -900] },
        ],
      },
    ],
    taxiways: [
      {
        name: 'B',
        kind: 'taxiway',
        widthM: 23,
        line: [
          [0, 200],
          [500, 200],
        ],
      },
    ],
  },
};
const frame = new LocalFrame(SITE.origin);
const corners = Array.from({ length: 24 }, (_, i) => frame.fromPlane(90 * Math.cos(i / 4), 90 * Math.sin(i / 4)));
const PAIR = { kind: 'inhibit', alert: 'runway-conflict', inhibited: true, runways: ['18/36', '09/27'] } as const;
const ACTIONS = [
  { kind: 'runway', runway: '18/36', closed: true },
  { kind: 'runways-in-use', ends: ['27'] },
  { kind: 'taxiway', taxiway: 'B', closed: true },
  { kind: 'work-area', name: 'Trench', closed: true, corners },
  PAIR,
  { kind: 'inhibit', alert: 'wrong-surface', inhibited: true, area: { name: 'Pad', corners } },
];
const IN_FORCE = {
  runways: [{ inUse: ['27'] }, { closed: true, inUse: [] }],
  closedTaxiways: ['B'],
  workAreas: [{ name: 'Trench', user: 'ana' }],
  inhibitions: [{ runways: PAIR.runways, user: 'ana' }, { area: { name: 'Pad' } }],
};

function replay(site: Site, items: readonly InputItem[]) {
  const seen: { picture?: Picture; events: SurveillanceEvent[] } = { events: [] };
  of([...items, { kind: 'tick', at: T0 + 2 } as const])
    .pipe(surveillance(site))
    .subscribe(({ events, picture }) => {
      seen.events.push(...events.filter(({ state }) => state === 'raised'));
      seen.picture = picture ?? seen.picture;
    });
  return seen;
}

async function recorded(lines: readonly InputItem[]): Promise<InputItem[]> {
  const path = join(scratchDir(), 'recording.ndjson');
  const writer = new RecordingWriter(path);
  writer.write(lines);
  writer.close();
  const items: InputItem[] = [];
  for await (const batch of readRecordings(findRecordings([path]), SITE)) items.push(...batch);
  return items;
}

function server(site = SITE, stored?: readonly Decision[]) {
  const state = new RunState(site, { firstTrack: 1, decisions: stored });
  const lines: InputItem[] = [state.startLine(T0)];
  let now = T0;
  const decisions = new LiveDecisions({
    site,
    stored,
    now: () => now++,
    announce: (line) => lines.push({ ...line, at: T0 }),
  });
  return {
    state,
    lines,
    decisions,
    exchange: new DecisionExchange(site, decisions),
    shows: () => replay(site, lines),
    restart: (next = site) => server(next, JSON.parse(JSON.stringify(decisions.all()))),
    act(...bodies: object[]) {
      for (const body of bodies) decisions.act({ ...checkAction(body, site, decisions.inForce()), user: 'ana' });
      return this;
    },
  };
}

describe('each kind of decision', () => {
  test('is in the picture, and makes one event that names its user', () => {
    const { picture, events } = server()
      .act(...ACTIONS)
      .shows();
    expect(picture).toMatchObject(IN_FORCE);
    expect(events.map(({ text }) => text)).toEqual([
      'Runway 18/36 closed by ana',
      'Runways in use set to 27 by ana',
      'Taxiway B closed by ana',
      'Work area Trench closed by ana',
      'Alert runway-conflict inhibited between 09/27 and 18/36 by ana',
      'Alert wrong-surface inhibited in Pad by ana',
    ]);
    expect(events.map(({ user }) => user)).toEqual(ACTIONS.map(() => 'ana'));
  });

  test('outlives a restart and a new file of the recording, and reaches another server', () => {
    const first = server().act(...ACTIONS);
    expect(first.restart().shows()).toMatchObject({ picture: IN_FORCE, events: [] });
    first.state.sawInput(first.lines);
    expect(replay(SITE, [first.state.startLine(T0, true)]).picture).toMatchObject(IN_FORCE);
    const other = server();
    other.exchange.hear(JSON.parse(JSON.stringify(first.exchange.keys(true))), false);
    expect(other.shows().picture).toMatchObject(IN_FORCE);
  });

  test('gives the same events from its recording', async () => {
    const live = server().act(...ACTIONS);
    live.decisions.act({ kind: 'drop', address: '4b5001', since: T0 - 30, user: 'ben' });
    expect(replay(SITE, await recorded(live.lines)).events).toEqual(live.shows().events);
    expect(live.shows().events.at(-1)).toMatchObject({ text: 'Lost target 4b5001 dropped by ben', user: 'ben' });
  });

  test('can be undone', () => {
    const undoing = ACTIONS.map((action) => ({ ...action, closed: false, inhibited: false, ends: [] }));
    expect(
      server()
        .act(...ACTIONS, ...undoing)
        .restart()
        .shows().picture,
    ).toMatchObject({
      runways: [{ inUse: [] }, { closed: false }],
      closedTaxiways: [],
      workAreas: [],
      inhibitions: [],
    });
  });
});

test('a lost target is held in each new file of a recording, until it is dropped', async () => {
  const report = {
    time: T0 - 60,
    track: 7,
    address: '4b5001',
    ...frame.fromPlane(0, 500),
    heightM: SITE.origin.heightM,
    onGround: true,
    speedMps: 0,
    trackDeg: 0,
    errorM: 3,
    ageS: 0,
    coasting: false,
    kind: 'vehicle',
    squawk: '7000',
  } as const;
  const lost = [{ report, since: T0 - 60, runways: ['18/36'] }];
  const state = new RunState(SITE, { firstTrack: 8 });
  state.sawPicture(replay(SITE, [{ kind: 'start', at: T0, firstTrack: 8, lost }]).picture!);
  const lines = await recorded([state.startLine(T0, true)]);
  const { picture } = replay(SITE, lines);
  expect(picture).toMatchObject({
    lost,
    runways: [{ occupants: [] }, { occupants: [7] }],
    alarms: [{ type: 'target-lost' }],
  });
  const drop = checkAction({ kind: 'drop', address: '4b5001', since: T0 - 60 }, SITE, picture);
  expect(replay(SITE, [...lines, { ...drop, at: T0 + 1 }]).picture).toMatchObject({ lost: [], alarms: [] });
});

test('after a change of layout the end in use follows its pavement, and a closed taxiway that has gone alarms', () => {
  const [from, to] = RUNWAY.ends;
  const renamed = {
    ...RUNWAY,
    name: '10/28',
    ends: [
      { ...to, designator: '28' },
      { ...from, designator: '10' },
    ],
  } satisfies typeof RUNWAY;
  const changed = server()
    .act(ACTIONS[1], ACTIONS[2])
    .restart({ ...SITE, layout: { ...SITE.layout, runways: [renamed], taxiways: [] } });
  const { runways, alarms } = changed.shows().picture!;
  expect(runways[0].inUse).toEqual(['28']);
  expect(alarms).toMatchObject([{ type: 'closure-unmatched', text: expect.stringContaining('Taxiway B') }]);
  changed.decisions.act({ kind: 'acknowledge', key: alarms[0].key, user: 'ben' });
  expect(changed.shows().events.at(-1)).toMatchObject({ type: 'acknowledged', user: 'ben' });
  expect(changed.restart().shows().picture?.alarms).toEqual([]);
});

test('the most that operators can decide fits one message between servers', () => {
  const busy = server();
  const name = (i: number): string => String(i).padEnd(40, 'é');
  for (let i = 0; i < 300; i++) {
    const area: OperatorAction = { kind: 'work-area', name: name(i), closed: true, corners };
    busy.act(area, { ...area, closed: false });
  }
  for (let i = 0; i < 16; i++)
    busy.act({ ...ACTIONS[3], name: name(i) }, { ...ACTIONS[5], area: { name: name(i), corners } });
  expect(() => busy.act(ACTIONS[3])).toThrow('At most 16 work areas');
  expect(Buffer.byteLength(JSON.stringify(busy.exchange.keys(true)))).toBeLessThan(50_000);
});

test.for<[unknown, string]>([
  [null, 'The action:'],
  [{ kind: 'fly' }, 'kind:'],
  [{ kind: 'runway', runway: '09', closed: true }, 'No such runway. This site has: 09/27, 18/36.'],
  [{ kind: 'runways-in-use', ends: ['09/27'] }, 'No such runway end. This site has: 09, 18, 27, 36.'],
  [{ kind: 'taxiway', taxiway: 'Z', closed: true }, 'No such taxiway. This site has: B.'],
  [{ ...ACTIONS[3], name: ' ' }, 'needs a name'],
  [{ ...ACTIONS[3], corners: undefined }, 'Give the corners'],
  [{ ...ACTIONS[3], corners: corners.slice(0, 2) }, 'at least 3 corners'],
  [{ ...ACTIONS[3], corners: [corners[0], corners[0], corners[0]] }, 'enclose no area'],
  [{ ...ACTIONS[3], corners: corners.map(({ lat, lon }) => ({ lat: lat + 3, lon })) }, "beyond the site's range"],
  [{ ...ACTIONS[3], closed: false }, 'No such work area'],
  [{ ...PAIR, runways: undefined }, 'either "runways" or "area"'],
  [{ ...PAIR, runways: ['09/27', '09/27'] }, 'two different runways'],
  [{ ...PAIR, alert: 'wrong-runway' }, 'Only runway-conflict'],
  [{ ...PAIR, inhibited: false }, 'not inhibited there'],
  [{ kind: 'drop', address: '4b5001', since: T0 }, 'No such target'],
  [{ kind: 'acknowledge', key: 'k' }, 'No alarm'],
])('%j is refused with its cause', ([body, cause]) => {
  expect(() => checkAction(body, SITE)).toThrow(cause);
});

test('a request cannot name its own user or version', () => {
  expect(checkAction({ ...ACTIONS[0], user: 'eve', version: 1e15 }, SITE)).toEqual(ACTIONS[0]);
});

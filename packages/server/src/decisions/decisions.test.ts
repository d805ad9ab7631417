import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Decision, InputItem } from '@airport-mlat/model';
import { loadSite, type Runway, type Site } from '@airport-mlat/site';
import { HistoryWriter } from '@airport-mlat/store';
import { of } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { surveillance } from '../pipeline.ts';
import { RunState } from '../service/run-state.ts';
import { DecisionExchange, type DecisionKeys } from './decision-exchange.ts';
import { LiveDecisions } from './live-decisions.ts';

const T0 = 1_800_000_000;
const FIXTURE = loadSite('fixtures/format-1/site.yaml');
const runway = (name: string, northM: number, eastM = 1500): Runway => ({
  name,
  widthM: 45,
  ends: [
    { designator: name, point: [-1500, northM] },
    { designator: name, point: [eastM, northM] },
  ],
});
const siteWith = (runways: Runway[], closedRunways: string[] = []): Site => ({
  ...FIXTURE,
  closedRunways,
  layout: { ...FIXTURE.layout, runways },
});
const RUNWAYS = [runway('L', 200), runway('R', 0)];
const SITE = siteWith(RUNWAYS);

/** What the pipeline makes of these lines. */
function replay(site: Site, items: InputItem[]) {
  const seen = { closed: [] as string[], events: [] as string[], alarms: [] as string[] };
  of([...items, { kind: 'tick', at: T0 + 2 } as const])
    .pipe(surveillance(site))
    .subscribe(({ events, picture }) => {
      const raised = events.filter(({ state, type }) => state === 'raised' && /^(runway|closure)-/.test(type));
      seen.events.push(...raised.map(({ text }) => text));
      if (!picture) return;
      seen.closed = picture.runways.filter(({ closed }) => closed).map(({ name }) => name);
      seen.alarms = picture.alarms.filter(({ type }) => type === 'closure-unmatched').map(({ key }) => key);
    });
  return seen;
}

function server(site = SITE, stored?: readonly Decision[], { aheadS = 0, hasDatabase = true } = {}) {
  const state = new RunState(site, { firstTrack: 1, decisions: stored });
  const lines: InputItem[] = [state.startLine(T0)];
  const disk = { stored };
  const decisions = new LiveDecisions({
    site,
    stored,
    now: () => T0 + aheadS,
    history: hasDatabase ? { saveDecisions: (all) => void (disk.stored = JSON.parse(JSON.stringify(all))) } : undefined,
    announce: (line) => lines.push({ ...line, at: T0 }),
  });
  const exchange = new DecisionExchange(site, decisions);
  return {
    decisions,
    lines,
    state,
    set(name: string, closed: boolean) {
      decisions.act({ kind: 'runway', runway: name, closed });
      exchange.keys(false, { runway: name, closed });
      return this;
    },
    beat: (): DecisionKeys => JSON.parse(JSON.stringify(exchange.keys(true))),
    hear: (keys: DecisionKeys) => exchange.hear(keys, false),
    restart: (next = site) => server(next, disk.stored),
    shows: () => replay(site, lines),
  };
}
const CLOSED = 'Runway L closed by an operator';

describe('a restart', () => {
  test('keeps a closure and makes no event', () => {
    const first = server().set('L', true).set('L', true);
    expect(first.shows()).toMatchObject({ closed: ['L'], events: [CLOSED] });
    expect(first.restart().shows()).toMatchObject({ closed: ['L'], events: [] });
  });

  test('never lets an old reopening hide a closure that the site file gains', () => {
    const closing = siteWith(RUNWAYS, ['L']);
    expect(server().set('L', true).set('L', false).restart(closing).shows().closed).toEqual(['L']);
    const reopened = server(closing).set('L', false).restart();
    expect(reopened.shows().closed).toEqual([]);
    expect(reopened.restart(SITE).restart(closing).shows().closed).toEqual(['L']);
  });

  test('follows the pavement when names are swapped and the runway is extended, and says so once', () => {
    const swapped = server()
      .set('L', true)
      .restart(siteWith([runway('L', 0), runway('R', 210, 2500)]));
    expect(swapped.shows()).toMatchObject({ closed: ['R'], events: ['Runway L is now called R, and stays closed'] });
    expect(swapped.restart().shows()).toMatchObject({ closed: ['R'], events: [] });
  });

  test('follows the pavement when the origin moves', () => {
    const moved = siteWith([runway('A', 0), runway('B', -200)]);
    moved.origin = { ...SITE.origin, lat: SITE.origin.lat + 200 / 111_300 };
    expect(server().set('L', true).restart(moved).shows().closed).toEqual(['A']);
  });

  test('alarms for a closure without a runway until it is acknowledged, and still keeps it', () => {
    const lost = server()
      .set('L', true)
      .restart(siteWith([runway('L', 0)]))
      .restart();
    expect(lost.shows()).toMatchObject({ closed: [], alarms: [expect.any(String)] });
    lost.decisions.act({ kind: 'acknowledge', key: lost.shows().alarms[0] });
    expect(lost.shows().alarms).toEqual([]);
    expect(lost.restart().shows()).toEqual({ closed: [], alarms: [], events: [] });
    expect(lost.restart(SITE).shows().closed).toEqual(['L']);
  });

  test('on a format-1 database follows a renamed runway', () => {
    const path = join(scratchDir(), 'history.db');
    copyFileSync('fixtures/format-1/history.db', path);
    const site = siteWith([{ ...FIXTURE.layout.runways[0], name: '10/28' }]);
    const history = new HistoryWriter(path, site);
    const { decisions } = history.resume();
    history.close();
    expect(server(site, decisions).shows()).toMatchObject({
      closed: ['10/28'],
      events: ['Runway 09/27 is now called 10/28, and stays closed'],
    });
  });
});

describe('a recording', () => {
  test('heads a later file with the decisions recorded so far, and not those that still wait', () => {
    const { state, lines } = server().set('L', true).set('R', true);
    state.sawInput(lines.slice(0, 2));
    expect(replay(SITE, [state.startLine(T0, true), lines[2]])).toMatchObject({
      closed: ['L', 'R'],
      events: ['Runway R closed by an operator'],
    });
  });

  test('of the first release is followed in the order of its lines', () => {
    const start = { kind: 'start', at: T0, firstTrack: 1, runwayClosures: { R: true } } as const;
    const line = (closed: boolean, at: number) => ({ kind: 'runway', at, runway: 'L', closed }) as const;
    expect(replay(SITE, [start, line(true, T0), line(false, T0 - 100)])).toMatchObject({
      closed: ['R'],
      events: [CLOSED, 'Runway L reopened by an operator'],
    });
  });
});

describe('servers', () => {
  test('take a later decision from one whose clock is behind, with one event each', () => {
    const [ahead, behind] = [server(SITE, [], { aheadS: 3600 }).set('L', true), server()];
    const stale = ahead.beat();
    behind.hear(stale);
    ahead.hear(behind.set('L', false).beat());
    for (const one of [ahead, behind]) {
      one.hear(stale);
      expect(one.shows()).toMatchObject({ closed: [], events: [CLOSED, 'Runway L reopened by an operator'] });
    }
  });

  test('agree on changes made out of touch, and on the closure where two were made at once', () => {
    const [a, b] = [server().set('L', true), server().set('L', false).set('R', true)];
    const [fromA, fromB] = [a.beat(), b.beat()];
    a.hear(fromB);
    b.hear(fromA);
    for (const one of [a, b]) expect(one.restart().shows().closed).toEqual(['L', 'R']);
  });

  test('agree on the pavement while their layouts differ, and skip what they cannot read', () => {
    const other = server(siteWith([runway('X', 200)]));
    other.hear({ decisions: [{ kind: 'later' }, ...server().set('L', true).beat().decisions!] });
    expect(other.shows().closed).toEqual(['X']);
  });

  test('give a restarted one without a database its closures back, as no news', () => {
    const restarted = server(SITE, undefined, { aheadS: 60, hasDatabase: false });
    restarted.hear(server().set('L', true).beat());
    expect(restarted.shows()).toMatchObject({ closed: ['L'], events: ['Runway L is closed, as on another server'] });
  });

  test('ask an active first-release server until it agrees, and then follow it', () => {
    const standby = server().set('L', true);
    expect(standby.hear({ closed: { L: false, R: true } })).toEqual([{ runway: 'L', closed: true }]);
    expect(standby.shows().closed).toEqual(['L', 'R']);
    expect(standby.hear({ closed: { L: true, R: true } })).toEqual([]);
    standby.hear({ closed: { L: false, R: true } });
    expect(standby.shows().closed).toEqual(['R']);
  });

  test('serve a first-release standby', () => {
    const active = server();
    for (const name of ['L', 'L', 'unknown']) active.hear({ request: { runway: name, closed: true } });
    expect(active.beat().closed).toEqual({ L: true, R: false });
    expect(active.shows().events).toEqual([CLOSED]);
  });
});

// The runways, the decisions, the roles, the driver's view and the movement log, in real Chromium.
import type { ActiveAlarm, Movement } from '@airport-mlat/model';
import type { Point } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { openPage } from '../../../../test-support/browser.ts';
import { until } from '../../../../test-support/processes.ts';
import {
  ARRIVAL,
  CONFLICT,
  FRAME,
  makeUsers,
  PASSWORD,
  pictureAt,
  report,
  SITE,
  startRig,
  T0,
  usualReports,
} from '../display.fixture.ts';
import { inkOf, KNOWN_VIEW, listed, openMap, pixelOf, watchMapText } from './page.fixture.ts';

const RUNWAY = { name: '09/27', closed: false, occupants: [] };
const LOST_ALARM: ActiveAlarm = {
  ...CONFLICT,
  key: 'lost',
  type: 'target-lost',
  level: 'info',
  text: 'ARR2 lost',
  tracks: [2],
};
const HELD = {
  reports: usualReports(T0).slice(2),
  lost: [{ report: usualReports(T0)[1], since: T0 - 30, runways: ['09/27'] }],
  alarms: [LOST_ALARM],
  runways: [
    { ...RUNWAY, occupants: [2], occupiedBy: [{ track: 2, name: 'ARR2', since: T0 - 65, lost: true as const }] },
  ],
};

test('a lost target holds the runway until it is dropped, and an arrival keeps it from reading Free', async (context) => {
  const rig = await startRig();
  rig.scene = () => HELD;
  rig.step(15);
  rig.run();
  const page = await openMap(context, rig.url);
  const written = await watchMapText(page);
  await page.getByRole('button', { name: /09\/27 Caution ARR2 for 1:\d\d, lost/ }).waitFor();
  await until(async () => (await written()).LOST);
  await page.getByRole('button', { name: 'Drop ARR2' }).dblclick();
  await page.getByText('only if you know that it has left runway 09/27').waitFor();
  expect(rig.actions).toEqual([]);
  await page.getByRole('button', { name: 'It has left' }).click();
  await until(() => rig.actions.length > 0);
  expect(rig.actions).toEqual([{ kind: 'drop', address: '000002', since: T0 - 30 }]);

  rig.scene = () => ({ reports: HELD.reports, runways: [RUNWAY] });
  await page.getByRole('button', { name: '09/27 Free' }).waitFor();
  expect([await listed(page), (await inkOf(page, 'light')).count]).toEqual([['Sweeper'], 0]);
  const entranceLights = { red: true, holdingPositions: [0] };
  rig.scene = () => ({ runways: [{ ...RUNWAY, nextArrival: ARRIVAL, entranceLights }] });
  await page.getByRole('button', { name: '09/27 Arrival ↓FIN5 42 s 1.6 NM' }).waitFor();
  const [x, y] = await pixelOf(page, [-400, -90]);
  await until(() => inkOf(page, 'light').then((ink) => Math.hypot(ink.x - x, ink.y - y) < 4));

  await page.getByRole('button', { name: 'Turn sound off' }).click();
  await page.getByRole('button', { name: /Sound is off/ }).click();
  await page.getByRole('button', { name: 'Turn sound off' }).waitFor();
});

test('sources, flags and doubts are shown, and decisions are made and undone on the screen', async (context) => {
  const crossing = { ...SITE.layout.runways[0], name: '18/36' };
  const rig = await startRig({
    site: { ...SITE, layout: { ...SITE.layout, runways: [...SITE.layout.runways, crossing] } },
  });
  const scene = (time: number) => ({
    reports: [
      report(time, 1, [-500, 200], { source: 'adsb', verified: true, ident: true }),
      report(time, 2, [0, 200], { address: '000001', nonIcao: true, source: 'adsb', verified: false }),
      report(time, 4, [500, 200], { source: 'mlat', emergency: 'minfuel', onGround: false, heightM: 622 }),
      report(time, 5, [500, -300], { squawk: '1234', alert: true }),
    ],
    alarms: [{ ...CONFLICT, tracks: [2], unverified: true as const, timeLeftS: 18, alarmSince: T0 + 7 }],
    unplaced: [{ address: 'abcdef', onGround: true, ageS: 1, receivers: ['R1'], reason: 'too-few-receivers' }],
  });
  rig.scene = scene;
  rig.run();
  const page = await openMap(context, rig.url, `${KNOWN_VIEW}&select=~000001`);
  const written = await watchMapText(page);
  await page.getByRole('heading', { name: '~000001' }).waitFor();
  await page.getByRole('option', { name: /^000001 ADS-B, verified/ }).waitFor();
  await page.getByRole('option', { name: /^~000001 ADS-B, unverified/ }).waitFor();
  await until(() =>
    written().then((texts) => ['IDENT', 'MIN FUEL', 'ALERT 1234', '+400ft'].every((text) => texts[text])),
  );
  expect(await page.locator('.alarm-card').innerText()).toMatch(/18 s left.*unverified ADS-B.*Alarm at 10:00:07/s);
  await page.getByText('1 (1 on the ground)').click();
  await page.getByText('R1: too few receivers heard it').waitFor();

  const form = async (name: string) => {
    await page.getByRole('button', { name: /closures and inhibitions/ }).click();
    return page.getByRole('form', { name });
  };
  const inUse = await form('Runways in use');
  await inUse.getByRole('button', { name: '27' }).first().click();
  await inUse.getByRole('button', { name: 'Set' }).click();
  await (await form('Close a taxiway')).getByLabel('Taxiway').selectOption('A');
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await (await form('Inhibit an alert')).getByLabel('Where').selectOption({ index: 1 });
  await page.getByRole('button', { name: 'Inhibit', exact: true }).click();
  await (await form('Close a work area')).getByRole('button', { name: 'Draw' }).click();
  // prettier-ignore
  const outline: Point[] = [[-600, -100], [-200, -100], [-200, -300]];
  for (const corner of outline) await page.mouse.click(...(await pixelOf(page, corner)));
  await page.getByRole('button', { name: 'Done' }).click();
  await until(() => rig.actions.length === 4);
  const corners = outline.map((corner) => FRAME.fromPlane(...corner));
  const inhibition = { alert: 'runway-conflict', runways: ['09/27', '18/36'] } as const;
  expect(rig.actions).toEqual([
    { kind: 'runways-in-use', ends: ['27'] },
    { kind: 'taxiway', taxiway: 'A', closed: true },
    { kind: 'inhibit', inhibited: true, ...inhibition },
    {
      kind: 'work-area',
      name: 'Work area 1',
      closed: true,
      corners: corners.map(({ lat, lon }) => ({ lat: expect.closeTo(lat, 4), lon: expect.closeTo(lon, 4) })),
    },
  ]);

  rig.scene = () => ({ inhibitions: [{ ...inhibition, user: 'anna' }], workAreas: [{ name: 'Trench', corners }] });
  await page.getByRole('button', { name: '09/27 Occupied Pair inhibited' }).waitFor();
  await until(async () => (await written()).Trench);
  await page.getByRole('listitem').filter({ hasText: 'by anna' }).getByRole('button', { name: 'Restore' }).click();
  await until(() => rig.actions.length === 5);
  expect(rig.actions[4]).toEqual({ kind: 'inhibit', inhibited: false, ...inhibition });
});

test('a viewer is offered no action and is refused one, and is warned in the driver’s view', async (context) => {
  const rig = await startRig({ http: { host: '127.0.0.1', port: 0, users: await makeUsers() } });
  rig.scene = () => ({ ...HELD, alarms: [LOST_ALARM, CONFLICT] });
  rig.run();
  const page = await openPage(context, { viewport: { width: 390, height: 760 }, hasTouch: true });
  await page.goto(rig.url);
  await page.getByLabel('Name').fill('viewer');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByText(CONFLICT.text).waitFor();
  expect(await page.getByRole('button', { name: /Acknowledge|Drop/ }).count()).toBe(0);
  await page.keyboard.press('a');
  await page.getByText('Only a controller can acknowledge this.').waitFor();
  await page.getByRole('button', { name: '09/27 Alarm' }).click();
  await page.getByText('Only a controller can change this.').waitFor();
  const answer = await page.request.post(`${rig.url}api/actions`, {
    data: { kind: 'runway', runway: '09/27', closed: true },
  });
  expect([answer.status(), rig.actions]).toEqual([403, []]);
  const overflowing = () =>
    [...document.querySelectorAll('.top-bar, .tool-rail, .timeline')].filter((bar) => bar.scrollWidth > innerWidth);
  expect(await page.evaluate(overflowing)).toEqual([]);

  const drive = (northM: number, speedMps: number) => (time: number) => ({
    reports: [
      report(time, 1, [-200, -200], { callsign: 'DEP1', speedMps: 1 }),
      report(time, 3, [-400, northM], { kind: 'vehicle', trackDeg: 0, speedMps }),
    ],
    runways: [{ ...RUNWAY, nextArrival: ARRIVAL }],
  });
  rig.scene = drive(-320, 0);
  await page.goto(`${rig.url}driver`);
  const written = await watchMapText(page);
  await page.getByRole('button', { name: 'Sweeper' }).click();
  await page.getByText('No runway near').waitFor();
  await page.waitForURL(/vehicle=000003/);
  rig.scene = drive(-150, 8);
  await page.getByRole('alert').getByText('Arrival FIN5, 42 s 1.6 NM.').waitFor();
  await page.getByRole('button', { name: 'Silence this warning' }).click();
  await page.getByRole('alert').getByText('Stop: runway 09/27').waitFor();
  expect((await inkOf(page, 'vehicle', 8)).count).toBeGreaterThan(20);
  expect([(await inkOf(page, 'aircraft')).count > 20, (await written()).DEP1]).toEqual([true, undefined]);
  await rig.display.close();
  await page.getByText('No live picture').waitFor();
});

test("the movement log shows a day, with what is unknown left empty, and the engineer's page the corrections", async (context) => {
  const rig = await startRig();
  const flight = { address: 'abcdef', runway: '09' };
  const movements: Movement[] = [
    {
      ...flight,
      time: T0,
      track: 1,
      movement: 'arrival',
      callsign: '=IN1',
      aldt: T0,
      axitS: 250,
      runwayOccupancyS: 52,
    },
    { ...flight, time: T0 + 1, track: 2, movement: 'departure', callsign: 'OUT2' },
    { ...flight, time: T0 + 2, track: 3, movement: 'go-around' },
  ];
  const survey = { eastM: 3.5, northM: -0.2, upM: 0, eastSigmaM: 0.4, northSigmaM: 0.5, upSigmaM: 4 };
  rig.scene = (time) => ({ receivers: pictureAt(time).receivers.map((one) => ({ ...one, survey })) });
  rig.step(3, [], movements);
  const page = await openPage(context);
  await page.goto(`${rig.url}movements`);
  const cells = async (name: string) =>
    (await page.getByRole('row', { name }).getByRole('cell').allInnerTexts()).join('|');
  await page.getByRole('row', { name: 'OUT2' }).waitFor();
  expect(await cells('OUT2')).toBe('10:00:01|OUT2|↑ Departure|09||||||||||abcdef');
  expect(await cells('IN1')).toBe('10:00:00|=IN1|↓ Arrival|09|0:52|||10:00:00||4:10||||abcdef');
  const bars = await page.locator('.bar-chart li:has(b:not(:empty))').evaluateAll((all) => all.map((bar) => bar.title));
  expect(bars).toEqual(['10:00: 1 in, 1 out', '4:00: 1 in, 0 out', '0:50: 1 in, 0 out']);
  const link = await page.getByRole('link', { name: 'Download CSV' }).getAttribute('href');
  expect((await (await fetch(link!)).text()).trim().split('\n')).toHaveLength(4);
  await page.getByRole('button', { name: 'The day before' }).click();
  await page.getByText('No movement was seen.').waitFor();
  expect(page.url()).toMatch(/movements\?day=2026-09-21$/);

  await page.goto(`${rig.url}engineer`);
  await page.getByRole('row', { name: 'R1 3.50 ± 0.40 -0.20 ± 0.50 0.00 ± 4.00' }).waitFor();
});

test('on a phone, taxiing traffic gives up its labels for room, and all alarms are counted', async (context) => {
  const rig = await startRig();
  const crowd = Array.from({ length: 30 }, (_, i) =>
    report(T0, 10 + i, [i * 5, 400], { callsign: `TAXI${i}`, speedMps: 1 }),
  );
  const alarms = [CONFLICT, { ...CONFLICT, key: 'second' }, LOST_ALARM];
  rig.scene = () => ({ reports: [...usualReports(rig.time), ...crowd], alarms });
  rig.run();
  const page = await openPage(context, { viewport: { width: 390, height: 750 } });
  await page.goto(rig.url + KNOWN_VIEW);
  await page.getByRole('button', { name: 'Acknowledge all 2' }).waitFor();
  expect(await page.getByRole('region', { name: 'Alarms' }).locator('.count').innerText()).toBe('3');
  const written = await watchMapText(page);
  await until(async () => (await written()).CONFLICT);
  expect(Object.keys(await written()).filter((text) => text.startsWith('TAXI')).length).toBeLessThan(crowd.length / 2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

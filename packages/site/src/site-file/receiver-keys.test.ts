import { expect, test } from 'vitest';
import { APT_DAT } from '../layout/airport.fixture.ts';
import { saved } from '../text/saved.fixture.ts';
import { draftSiteFile, type DraftOptions } from './draft.ts';
import { parseSite } from './load-site.ts';

function siteWith(receivers: string[], more = '') {
  const lines = receivers.map((keys, i) => `  - { id: R${i}, lat: -33.39${i}, lon: -70.79, heightM: 515, ${keys} }\n`);
  const text = `id: x\norigin: { lat: -33.39, lon: -70.79, heightM: 500 }\nreceivers:\n${lines.join('')}${more}`;
  return parseSite(text, 'site.yaml', expect.unreachable);
}

async function draft(options: Partial<DraftOptions>, list?: string) {
  const said: string[] = [];
  const text = await draftSiteFile(
    list && saved(list),
    { out: 'site.yaml', ...options },
    () => 26,
    (one) => said.push(one),
  );
  return { ...parseSite(text, 'site.yaml', () => {}), said: said.join('\n') };
}

test('raw samples are timed by their pulses, to 4 ns unless the file says otherwise', () => {
  const { receivers } = siteWith([
    'clock: free, source: "rtltcp://[::1]:1234"',
    'clock: free, timing: pulses, sigmaNs: 6, surveyM: 0.5',
    'clock: free, source: "tcp://localhost:30005"',
  ]);
  expect(receivers.map(({ timing, sigmaNs, surveyM }) => [timing, sigmaNs, surveyM])).toEqual([
    ['pulses', 4, undefined],
    ['pulses', 6, 0.5],
    [undefined, 80, undefined],
  ]);
});

test('adsbTracks, runwaysInUse and CAT021 are read', () => {
  const layout = `layout: ${saved(APT_DAT)}\n`;
  const plain = siteWith(['clock: gps'], layout);
  const [{ designator }] = plain.layout.runways[0].ends;
  const outputs = 'outputs: { asterix: { to: [{ host: 127.0.0.1, category: CAT021 }] } }';
  expect(plain).toMatchObject({ adsbTracks: true, runwaysInUse: [] });
  expect(
    siteWith(['clock: gps'], `${layout}adsbTracks: no\nrunwaysInUse: [${designator.toLowerCase()}]\n${outputs}`),
  ).toMatchObject({ adsbTracks: false, runwaysInUse: [designator], outputs: { asterix: { to: [{ category: 21 }] } } });
  expect(() => siteWith(['clock: gps'], `${layout}runwaysInUse: [99]`)).toThrow(/no runway end "99". Write one of/);
});

test.each([
  [['clock: free, source: "tcp://localhost"'], /is no source/],
  [['clock: free, source: "tcp://localhost:99999"'], /impossible host or port/],
  [['clock: free, source: "tcp://localhost:1"', 'clock: free, source: "tcp://localhost:1"'], /also the source of R0/],
  [['clock: gps, source: "rtltcp://localhost:1234"'], /Write clock: free/],
  [['clock: gps, surveyM: -1'], /surveyM: -1 is outside/],
])('%j is refused', (receivers, message) => expect(() => siteWith(receivers)).toThrow(message));

test('receivers of the command line get what their sources suggest, after those of a list', async () => {
  const { receivers } = await draft(
    {
      elevation: 474,
      receiver: ['localhost', 'rtltcp://localhost', 'tcp://localhost:10003'],
      at: ['-33.39,-70.79', '-33.38,-70.79,25', '332200S 0704700W'],
    },
    'id,lat,lon,heightM,timing,surveyM,source\nR2,-33.4,-70.8,515,pulses,0.2,Total station\n',
  );
  expect(receivers.map((one) => [one.id, one.heightM, one.clock, one.sigmaNs, one.surveyM, one.source])).toEqual([
    ['R2', 515, 'free', 4, 0.2, undefined],
    ['R1', 510, 'free', 80, 5, 'tcp://localhost:30005'],
    ['R3', 525, 'free', 4, 5, 'rtltcp://localhost:1234'],
    ['R4', 510, 'gps', 15, 5, 'tcp://localhost:10003'],
  ]);
});

test('without an elevation a first site is still written, and the guess is said', async () => {
  const { origin, said } = await draft({ receiver: ['localhost:30003'], at: ['1.5,2.5'] });
  expect([origin.heightM, said]).toEqual([26, expect.stringMatching(/port 30005[^]*at sea level. Give --elevation/)]);
});

test.each([
  [['localhost'], [], /one --at LAT,LON for each/],
  [['http://localhost'], ['1.5,2.5'], /is no source/],
  [['localhost'], ['60,3,24,9'], /is no place/],
  [['localhost'], ['60,3 24,9'], /is no place/],
  [['localhost'], ['124.9,60.3'], /swapped/],
])('--receiver %j --at %j is refused', async (receiver, at, message) => {
  await expect(draft({ receiver, at })).rejects.toThrow(message);
});

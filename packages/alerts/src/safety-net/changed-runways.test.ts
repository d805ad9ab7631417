import type { Runway } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { AIRPORT, arrival, departure, play, standing, type Script } from './traffic.fixture.ts';

const SCENES: Record<string, Script[]> = {
  'an arrival and a target that is held as lost': [arrival(70), { ...standing([300, 0], 120), silent: { fromS: 20 } }],
  'an arrival that is lost on approach': [{ ...arrival(100), silent: { fromS: 30 } }],
  'a departure towards an obstacle': [departure(40), standing([2_000, 0], 70)],
};

test.for(Object.entries(SCENES))('a reload of the same layout changes nothing for %s', ([, scripts]) => {
  const { pictures, events } = play(scripts);
  expect(events.length).toBeGreaterThan(0);
  const site = { layout: structuredClone(AIRPORT.layout) };
  for (const s of [35, 55]) expect(play(scripts, { change: { s, site } })).toMatchObject({ pictures, events });
});

test('a held target stays on its pavement when the runway is renamed, resurveyed and listed last', () => {
  const [first, ...others] = AIRPORT.layout.runways;
  const renamed: Runway = {
    ...first,
    name: '10L/28R',
    ends: [
      { designator: '10L', point: [-20, 4] },
      { designator: '28R', point: [3_000, -3] },
    ],
  };
  const site = { layout: { ...AIRPORT.layout, runways: [...others, renamed] } };
  const held = { ...standing([300, 0], 200), silent: { fromS: 10 } };
  const { pictures, alarms } = play([{ ...arrival(50), startS: 80 }, held], { change: { s: 60, site } });
  expect(pictures[60].lost).toMatchObject([{ since: 9, runways: ['10L/28R'] }]);
  expect(pictures[60].runways.map(({ occupants }) => occupants.length)).toEqual([0, 0, 1]);
  expect(alarms.map(({ type, runway }) => `${type} ${runway}`)).toEqual([
    'runway-conflict 10L/28R',
    'target-lost 10L/28R',
  ]);
});

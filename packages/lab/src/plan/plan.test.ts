import {
  distanceToSegmentM,
  emptyLayout,
  LayoutIndex,
  LocalFrame,
  METRES_PER_NS,
  polygonContains,
  siteWithDefaults,
  type Building,
  type Layout,
  type Point,
} from '@airport-mlat/site';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Terrain } from '../simulator/terrain.ts';
import { checkGeometry } from './geometry-check.ts';
import { CLEARANCE_M } from './mast-sites.ts';
import { planPage } from './plan-page.ts';
import { planSite } from './plan.ts';
import { Predictor } from './predictor.ts';
import { Sight, wallsOf } from './sight.ts';
import { percent } from './tables.ts';
import { warningTimes } from './warning-time.ts';

const origin = { lat: -26.1, lon: 28.2, heightM: 1700 };
const frame = new LocalFrame(origin);
const box = (west: number, south: number, east: number, north: number): Point[][] => [
  [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ],
];

const LAYOUT: Layout = {
  ...emptyLayout(),
  runways: [
    {
      name: '09/27',
      widthM: 40,
      ends: [
        { designator: '09', point: [-600, 0] },
        { designator: '27', point: [600, 0] },
      ],
    },
  ],
  taxiways: [
    {
      kind: 'taxiway',
      widthM: 20,
      line: [
        [-600, 0],
        [-600, 200],
        [600, 200],
        [600, 0],
      ],
    },
  ],
  aprons: [{ polygon: box(-100, 220, 100, 320) }],
};
const RING: Point[] = [
  [-900, -400],
  [0, -500],
  [900, -400],
  [900, 600],
  [0, 700],
  [-900, 600],
];

function siteWith(places: Point[], layout = LAYOUT) {
  const receivers = places.map((place, i) => ({
    id: `R${i}`,
    ...frame.fromPlane(...place),
    heightM: origin.heightM + 15,
    clock: 'gps' as const,
    sigmaNs: 8,
  }));
  return siteWithDefaults({ id: 'test', origin, receivers, layout });
}

test('at the middle of a ring of n receivers the error is the known 2.45 σ √(2/n)', () => {
  const site = siteWith(
    [0, 1, 2, 3, 4, 5].map((i) => [2000 * Math.cos((i * Math.PI) / 3), 2000 * Math.sin((i * Math.PI) / 3)]),
  );
  const predictor = new Predictor(site);
  const { errorM } = predictor.predict(
    predictor.spotAt([0, 0]),
    site.receivers.map((one) => predictor.antennaOf(one)),
  );
  expect(errorM).toBeCloseTo(2.448 * 8 * METRES_PER_NS * Math.sqrt(2 / 6), 1);
});

test('a building hides what is behind it, unless the antenna looks over it or stands on it', () => {
  const walls = wallsOf([{ kind: 'hangar', heightM: 20, polygon: box(100, -50, 200, 50) }], new Terrain(origin));
  const sees = (eye: [number, number, number], x: number, y: number) => new Sight(eye, walls).isClearTo([x, y, 4]);
  expect([sees([0, 0, 15], 300, 0), sees([0, 0, 15], 90, 0), sees([0, 0, 15], 300, 200)]).toEqual([false, true, true]);
  expect([sees([0, 0, 60], 220, 0), sees([0, 0, 60], 300, 0), sees([150, 0, 15], 300, 0)]).toEqual([false, true, true]);
});

test('sight agrees with walking along the line, in every direction', () => {
  const building: Building = { kind: 'other', heightM: 99, polygon: box(-50.3, -30.6, 50.2, 30.7) };
  const walls = wallsOf([building], new Terrain(origin));
  const metres = fc.integer({ min: -150, max: 150 });
  const outside = fc.tuple(metres, metres).filter((point) => !polygonContains(building.polygon, point));
  fc.assert(
    fc.property(fc.noBias(outside), fc.noBias(outside), ([ax, ay], [bx, by]) => {
      const steps = Array.from({ length: 3000 }, (_, i): Point => [
        ax + ((bx - ax) * i) / 3000,
        ay + ((by - ay) * i) / 3000,
      ]);
      expect(new Sight([ax, ay, 10], walls).isClearTo([bx, by, 4])).toBe(
        !steps.some((step) => polygonContains(building.polygon, step)),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a ring covers the airport, until a terminal shuts the apron in', () => {
  expect(planSite(siteWith(RING)).figures.areas.map(({ area, meetsShare }) => [area, meetsShare])).toEqual([
    ['runways', 1],
    ['taxiways', 1],
    ['aprons', 1],
  ]);
  const court: Building = { kind: 'terminal', polygon: [...box(-130, 215, 130, 350), ...box(-100, 220, 100, 320)] };
  const plan = planSite(siteWith(RING, { ...LAYOUT, buildings: [court] }));
  expect(plan.figures.areas[2]).toMatchObject({ meetsShare: 0, noFixShare: 1, medianErrorM: null });
  expect(planPage(plan)).toMatch(/gaps on the .*aprons/);
});

test('the worst single loss is what planning without each receiver in turn gives', () => {
  const site = siteWith(RING.slice(0, 5));
  const options = { requirementM: 6 };
  const [{ worstLoss, meetsShare }] = planSite(site, options).figures.areas;
  const shares = site.receivers.map(
    (_, i) => planSite({ ...site, receivers: site.receivers.toSpliced(i, 1) }, options).figures.areas[0].meetsShare,
  );
  expect(worstLoss).toEqual({ receiver: `R${shares.indexOf(Math.min(...shares))}`, meetsShare: Math.min(...shares) });
  expect(worstLoss.meetsShare).toBeLessThan(meetsShare);
});

test('receivers in a line are ambiguous however many they are, and check says so', () => {
  const site = siteWith([-900, -600, -300, 0, 300, 600, 900].map((x) => [x, -300]));
  expect(planSite(site).figures.areas[0]).toMatchObject({ meetsShare: 0, ambiguousShare: 1 });
  expect(checkGeometry(site)).toEqual([{ serious: true, text: expect.stringContaining('in one line') }]);
});

test('check passes a ring and a wide-area network, and objects to a huddle, or to two receivers without ADS-B', () => {
  const scaled = (times: number) => RING.map(([x, y]): Point => [x * times, y * times]);
  expect(checkGeometry(siteWith(RING))).toEqual([]);
  expect(checkGeometry(siteWith(scaled(100), emptyLayout()))).toEqual([]);
  expect(checkGeometry(siteWith(RING.slice(0, 2)))).toEqual([]);
  expect(checkGeometry({ ...siteWith(RING.slice(0, 2)), adsbTracks: false })).toMatchObject([{ serious: true }]);
  expect(checkGeometry(siteWith(scaled(0.02), emptyLayout()))).toMatchObject([{ serious: true }]);
});

test('far out, an interrogator leaves only the doubt in the reply delay, halved by the round trip', () => {
  const { approaches, assumed } = planSite(siteWith(RING)).figures;
  const [{ passive, withInterrogator }] = approaches;
  expect(approaches.map(({ runway }) => runway)).toEqual(['09', '27']);
  expect(passive.errorsM.at(-1)).toBeGreaterThan(500);
  expect(withInterrogator.errorsM.at(-1)! / ((1.96 * assumed.replyDelaySigmaNs * METRES_PER_NS) / 2)).toBeCloseTo(
    1.1,
    0.6,
  );
  expect(() => planSite(siteWith(RING), { interrogator: 'X' })).toThrow('not one of the site');
});

test('proposed receivers mend a poor network, stand clear of the pavement, and do what is promised', () => {
  const site = siteWith(RING.slice(0, 3));
  const { areas, proposed } = planSite(site, { add: 2 }).figures;
  expect(Math.min(...areas.map(({ meetsShare }) => meetsShare))).toBeLessThan(0.5);
  expect(proposed!.areas.map(({ meetsShare }) => meetsShare)).toEqual([1, 1, 1]);
  for (const point of proposed!.added.map((one) => frame.toPlane(one))) {
    expect(new LayoutIndex(LAYOUT).zoneAt(point)).toBe('off');
    expect(distanceToSegmentM(point, [-1500, 0], [1500, 0])).toBeGreaterThan(CLEARANCE_M.runway - 0.1);
  }
  expect(planSite({ ...site, receivers: [...site.receivers, ...proposed!.added] }).figures.areas).toEqual(
    proposed!.areas,
  );
});

test('nearly all is never shown as all, nor nearly none as none', () => {
  expect([1, 0.9999, 0.5, 0.0001, 0].map(percent)).toEqual(['100%', '99.9%', '50.0%', '<0.1%', '0%']);
});

test('an error in the survey counts like timing noise of the same length, also for proposed receivers', () => {
  const exact = siteWith(RING);
  const surveyM = 8 * METRES_PER_NS;
  const rough = { ...exact, receivers: exact.receivers.map((one) => ({ ...one, surveyM, timing: 'pulses' as const })) };
  const [before, after] = [planSite(exact).figures, planSite(rough, { add: 1 }).figures];
  expect(after.areas[0].medianErrorM! / before.areas[0].medianErrorM!).toBeCloseTo(Math.SQRT2, 1);
  expect(after.proposed!.added).toMatchObject([{ surveyM, timing: 'pulses' }]);
});

test('one receiver warns in full of ADS-B arrivals, and of no others', () => {
  const plan = planSite(siteWith(RING.slice(0, 1)));
  const times = { adsb: { warningS: 45, runwayShare: 1 }, mlat: { warningS: 0, runwayShare: 0 } };
  expect(plan.figures.warningTimes).toEqual(['09', '27'].map((runway) => ({ runway, ...times })));
  expect(planPage(plan)).toContain('ADS-B positions only, unverified');
  expect(warningTimes({ ...plan.site, adsbTracks: false })[0].adsb).toBeNull();
});

test('a noisy ring warns late, until a receiver stands under that approach', () => {
  const warningsS = (places: Point[]) => {
    const site = siteWith(places);
    const receivers = site.receivers.map((one) => ({ ...one, sigmaNs: 50 }));
    return warningTimes({ ...site, receivers }).map(({ mlat }) => mlat.warningS);
  };
  const [west, east] = warningsS(RING);
  expect([west > 0, west < 30, east]).toEqual([true, true, west]);
  expect(warningsS([...RING, [-5000, 300]])).toEqual([45, expect.toSatisfy((seconds) => seconds < 45)]);
});

test('a building that hides an approach takes its warning away', () => {
  const hangar: Building = { kind: 'hangar', heightM: 40, polygon: box(-60, 250, -40, 700) };
  const site = siteWith([[0, 400]], { ...LAYOUT, buildings: [hangar] });
  expect(warningTimes(site).map(({ adsb }) => adsb!.warningS)).toEqual([0, 45]);
});

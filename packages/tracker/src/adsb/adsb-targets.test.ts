import { encodeCpr, NON_ICAO_BIT } from '@airport-mlat/ingest';
import type { Message, Report } from '@airport-mlat/model';
import { bearingDeg, emptyLayout } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { manoeuvre, parked, shifted, straight, type Path } from '../paths.fixture.ts';
import {
  ADDRESS,
  between,
  every,
  feet,
  geo,
  MASTS,
  offP95M,
  shareWithinError,
  trackNumbers,
  watch,
} from '../scene.fixture.ts';
import type { Scene, Target } from '../scene.fixture.ts';

const taxiing = straight([-300, 100, 4], 8, 0);
const flying = straight([-3000, 500, 900], 120, 0);
const late =
  (path: Path, lagS: number): Path =>
  (s) =>
    path(s - lagS);

/** A target that gives its position and velocity twice a second. */
function sender(path: Path, more: Partial<Target> = {}): Target {
  const adsb = more.adsb ?? late(path, 0.1);
  const says = (s: number): Partial<Message> => {
    const [east, north] = [0, 1].map((axis) => 10 * (adsb(s + 0.1)[axis] - adsb(s)[axis]));
    const velocity = { speedMps: Math.hypot(east, north), directionDeg: bearingDeg(east, north), climbMps: undefined };
    return { velocity, ...more.says?.(s) };
  };
  return { path, times: every(0.5, 0.1, 200), ...more, adsb, says };
}

const heardBy = (count: number, targets: Target[], scene?: Partial<Scene>) =>
  watch({ targets, masts: MASTS.slice(0, count), ...scene });
const changes = <Key extends keyof Report>(reports: Report[], key: Key) =>
  reports.map((report) => report[key]).filter((value, i, all) => i === 0 || value !== all[i - 1]);
const own = <T extends Report>(reports: T[]) => reports.filter(({ address }) => address === 'abc000');

describe('one receiver', () => {
  test('shows ADS-B traffic, unverified, with or without a stated velocity', () => {
    const targets = [sender(taxiing), sender(flying), { path: flying, adsb: flying }, sender(parked(0, 0))];
    const { reports, statuses } = heardBy(1, targets);
    expect(between(reports, 2)).toHaveLength(4 * 29);
    expect(reports.every(({ source, verified }) => source === 'adsb' && verified === false)).toBe(true);
    expect(offP95M(reports.filter(({ onGround }) => onGround))).toBeLessThan(2);
    expect(offP95M(reports)).toBeLessThan(25);
    expect(shareWithinError(reports)).toBe(1);
    expect(statuses.at(-1)!.unplaced).toEqual([]);
  });

  test.each([{ adsb: false }, { site: { adsbTracks: false } }])('lists it as unplaced with %o', (scene) => {
    const stray = { path: taxiing, times: [20, 21] };
    const { reports, statuses } = heardBy(1, [sender(flying, { says: () => ({ callsign: 'TST1' }) }), stray], scene);
    expect(reports).toEqual([]);
    expect(statuses.at(-1)!.unplaced).toMatchObject([
      { address: 'abc000', callsign: 'TST1', receivers: ['R0'], reason: 'too-few-receivers' },
    ]);
  });

  test('never shows a wild position, whether it is the first or a later one', () => {
    const adsb = shifted(flying, (s) => [0, s < 0.5 || Math.floor(2 * s) % 15 === 0 ? 4000 : 0]);
    const { reports } = heardBy(1, [{ path: flying, adsb, times: every(0.5, 0.1, 30) }]);
    expect(reports.length).toBeGreaterThan(27);
    expect(Math.max(...reports.map(({ offM }) => offM))).toBeLessThan(50);
  });

  test('finds the CPR zone of an aircraft 400 km away', () => {
    const { reports } = heardBy(1, [sender(straight([0, 400_000, 11_000], 200, 0))], { site: { rangeM: 600_000 } });
    expect(reports.length).toBeGreaterThan(27);
    expect(offP95M(reports)).toBeLessThan(30);
  });

  test('follows a lasting jump under the same number, and shows two senders of one address as two', () => {
    const jumping = { path: taxiing, adsb: shifted(taxiing, (s) => [0, s < 10 ? 900 : 0]) };
    const jumped = heardBy(1, [jumping]).reports;
    expect(trackNumbers(jumped)).toHaveLength(1);
    expect(offP95M(between(jumped, 14))).toBeLessThan(3);

    const { reports, statuses } = heardBy(1, [sender(taxiing), sender(parked(900, 0), { address: ADDRESS })]);
    expect(between(reports, 30).map(({ offM }) => offM < 3)).toEqual([true, true]);
    expect(statuses.at(-1)!.sharedAddresses).toMatchObject([{ tracks: trackNumbers(reports) }]);
  });

  test('shows a parked target within 5 s, and ends it within 30 s of its last position', () => {
    const says = (s: number) => (s === 2 ? { position: undefined } : {});
    const { reports } = heardBy(1, [sender(parked(0, 0), { times: [0.5, 2, 5.5], says })], { durationS: 40 });
    expect(reports[0].s).toBeLessThanOrEqual(5);
    expect(reports.at(-1)!.s).toBeLessThanOrEqual(35);
  });

  test('gives the direction of a pushback, though the aircraft states its heading', () => {
    const says = () => ({ velocity: { speedMps: 1.5, directionDeg: 0, climbMps: undefined } });
    const { reports } = heardBy(1, [sender(straight([0, 0, 4], 0, -1.5), { says })]);
    expect(changes(between(reports, 5), 'trackDeg')).toEqual([180]);
  });

  test('states a large error for a position that its sender does not vouch for', () => {
    const poor = { version: 2, nacp: 6, nicSupplementA: false, nicSupplementC: false, antenna: undefined };
    const targets = [{}, { containmentM: Infinity }, { says: () => ({ status: poor }) }];
    const { reports } = heardBy(
      1,
      targets.map((more) => sender(parked(0, 0), more)),
    );
    expect(between(reports, 30).map(({ errorM }) => errorM > 400)).toEqual([false, true, true]);
  });

  test('allows for a GNSS antenna that is far aft and aside', () => {
    const antenna = { aftOfNoseM: 45, rightM: 6 };
    const status = { version: 2, nacp: 10, nicSupplementA: false, nicSupplementC: false, antenna };
    const target = sender(taxiing, { adsb: shifted(taxiing, () => [-30, -6]), says: () => ({ status }) });
    expect(offP95M(heardBy(1, [target]).reports)).toBeLessThan(3);
  });

  test('keeps a non-ICAO address apart, and carries IDENT and the emergency state', () => {
    const says = () => ({ ident: true, emergency: 'nordo' as const });
    const targets = [sender(flying, { says }), sender(flying, { says: () => ({ address: ADDRESS | NON_ICAO_BIT }) })];
    expect(between(heardBy(1, targets).reports, 30)).toMatchObject([
      { address: 'abc000', nonIcao: undefined, ident: true, emergency: 'nordo' },
      { address: 'abc000', nonIcao: true, ident: undefined },
    ]);
  });

  test("an airport's fixed transmitter is neither a target nor unplaced, but a beacon with positions is a target", () => {
    const says = () => ({ downlinkFormat: 18, isSystemStatus: true });
    const { reports, statuses } = heardBy(1, [{ path: parked(0, 0), says }, sender(taxiing, { says })]);
    expect(changes(reports, 'address')).toEqual(['abc001']);
    expect(statuses.at(-1)!.unplaced).toEqual([]);
  });
});

describe('air or ground, from ADS-B alone', () => {
  const end = (designator: string, eastM: number) => ({ designator, point: [eastM, 0] as [number, number] });
  const layout = emptyLayout();
  layout.runways.push({ name: '09/27', ends: [end('09', -1500), end('27', 1500)], widthM: 45 });
  const saying = (path: Path, isSurface: (s: number) => boolean, isAsked = true) => {
    const says = (s: number) => {
      const surface = isSurface(s);
      const position = { ...encodeCpr(geo(path(s)), surface, Math.floor(2 * s) % 2 === 1), containmentM: 185 };
      return { position, onGround: surface, altitudeFt: isAsked || !surface ? feet(path(s)[2] + 50) : undefined };
    };
    return heardBy(1, [sender(path, { says })], { site: { layout }, durationS: 50 }).reports;
  };

  test('a departure whose format changes at 90 kt is on the ground until it climbs', () => {
    const legs = [
      { forS: 35, accelerationMps2: 2 },
      { forS: 20, climbMps: 10 },
    ];
    const reports = saying(manoeuvre([-1400, 0, 4], 0, 90, legs), (s) => s < 23, false);
    expect(changes(reports, 'onGround')).toEqual([true, false]);
    expect(reports.find(({ onGround }) => !onGround)!.s).toBeGreaterThan(35);
  });

  test('a stuck flag is overruled either way', () => {
    expect(
      changes(
        between(
          saying(taxiing, () => false),
          4,
        ),
        'onGround',
      ),
    ).toEqual([true]);
    const approach = straight([-6000, 0, 240], 60, 0, -3.1);
    expect(
      changes(
        between(
          saying(approach, () => true),
          7,
        ),
        'onGround',
      ),
    ).toEqual([false]);
  });
});

describe('two receivers', () => {
  const other = sender(straight([500, -300, 4], 0, 6));
  const mismatches = ({ statuses }: ReturnType<typeof watch>) =>
    statuses.flatMap(({ adsbMismatches }) => adsbMismatches);

  test('verify a true position, and stop saying so once one of them no longer hears it', () => {
    const isHeard = (receiver: number, s: number) => receiver === 0 || s < 10;
    const { reports } = heardBy(2, [sender(taxiing, { isHeard })]);
    expect(changes(between(reports, 3), 'verified')).toEqual([true, false]);
  });

  test('verify nothing by clocks that only that sender has calibrated', () => {
    const cold = { cablesM: [0, 30] };
    expect(changes(heardBy(2, [sender(taxiing)], cold).reports, 'verified')).toEqual([false]);
    expect(own(heardBy(2, [sender(taxiing), other], cold).reports).at(-1)!.verified).toBe(true);
  });

  test('verify nothing by clocks that a reference misses, whoever else fits them', () => {
    const reference = { path: parked(0, 0), excessM: (receiver: number) => 500 * receiver };
    const { reports } = heardBy(2, [reference, sender(taxiing), other], { surveyed: [[0, 0, 4]], durationS: 4 });
    expect(changes(reports, 'verified')).toEqual([false]);
  });

  test.each([
    ['in the air', straight([-1000, 2000, 900], 70, 0)],
    ['on the ground', straight([-600, 0, 4], 20, 0)],
  ])('expose a spoofer who sends a target %s from one place, and take it off the map', (_, adsb) => {
    const says = (s: number) => ({
      position: { ...encodeCpr(geo(adsb(s)), adsb(s)[2] < 10, Math.floor(2 * s) % 2 === 1), containmentM: 185 },
    });
    const outcome = heardBy(2, [sender(parked(-1200, 0), { adsb, says }), other]);
    expect(outcome.statuses[20].adsbMismatches).toMatchObject([{ address: 'abc000', level: 'alarm' }]);
    expect(own(outcome.reports).filter(({ s, verified }) => verified === true || s >= 20)).toEqual([]);
    expect(outcome.statuses.at(-1)!.unplaced).toMatchObject([{ address: 'abc000' }]);
  });

  test('leave a target behind a long reflection on the map, unverified and unblamed', () => {
    const excessM = (receiver: number) => 1700 * receiver;
    const outcome = heardBy(2, [sender(taxiing, { excessM }), other], { durationS: 60 });
    expect(between(own(outcome.reports), 5).map(({ verified }) => verified)).toEqual(Array(56).fill(false));
    expect(mismatches(outcome)).toEqual([]);
  });

  describe('leave a target on the map whose path off a wall keeps its TDOA still', () => {
    const path = straight([-600, 0, 4], 15, 0);
    const tdoaM = (s: number) =>
      [1, -1].reduce((sum, sign, i) => sum + sign * Math.hypot(...path(s).map((m, axis) => m - MASTS[i][axis])), 0);
    const outcomeOf = (fromS: number, scene = {}) => {
      const excessM = (receiver: number, s: number) =>
        receiver === 1 && s >= fromS ? 900 + tdoaM(s) - tdoaM(fromS) : 0;
      return heardBy(2, [sender(path, { excessM }), other], { durationS: 50, ...scene });
    };

    test('where its TDOA has followed it before', () => {
      expect(mismatches(outcomeOf(20))).toEqual([]);
    });

    test('where a building blocks that receiver', () => {
      const outline: [number, number][] = [
        [1500, -800],
        [1600, -800],
        [1600, -300],
        [1500, -300],
      ];
      const layout = { ...emptyLayout(), buildings: [{ kind: 'hangar', polygon: [outline], heightM: 40 }] };
      expect(mismatches(outcomeOf(0))).not.toEqual([]);
      expect(mismatches(outcomeOf(0, { site: { layout } }))).toEqual([]);
    });
  });

  test('blame nobody for a clock that steps', () => {
    const excessM = (receiver: number, s: number) => (s > 10 ? 900 * receiver : 0);
    const targets = [flying, straight([2000, -3000, 1500], 0, 120)].map((path) => sender(path, { excessM }));
    expect(mismatches(heardBy(2, targets))).toEqual([]);
  });

  test("learn an aircraft's lag", () => {
    const path = straight([-1500, 300, 500], 100, 0);
    const { reports } = heardBy(2, [sender(path, { adsb: late(path, 0.65) })], { durationS: 20 });
    expect(offP95M(between(reports, 10))).toBeLessThan(12);
  });
});

describe('a network', () => {
  test('keeps one number as the source changes each way, and changes it once each time', () => {
    const isHeard = (receiver: number, s: number) => receiver === 0 || (s > 10 && s < 25);
    const { reports } = heardBy(8, [sender(taxiing, { isHeard })], { durationS: 60 });
    expect(reports).toHaveLength(60);
    expect(changes(reports, 'source')).toEqual(['adsb', 'mlat', 'adsb']);
    expect(trackNumbers(reports)).toHaveLength(1);
  });

  test('takes a verified position where the track is far less certain, and still gives the track', () => {
    const { reports } = heardBy(8, [sender(taxiing)], { sigmaNs: 90 });
    expect(changes(between(reports, 8), 'source')).toEqual(['adsb']);
    for (const { verified, errorM, mlat } of between(reports, 8)) {
      expect(verified).toBe(true);
      expect(mlat!.errorM).toBeGreaterThan(1.9 * errorM);
    }
  });

  test('never shows a false position, even after the track has ended', () => {
    const isHeard = (receiver: number, s: number) => receiver === 0 || s < 15;
    const liar = sender(taxiing, { adsb: shifted(taxiing, () => [0, 300]), isHeard });
    expect(changes(heardBy(8, [liar], { durationS: 50 }).reports, 'source')).toEqual(['mlat']);
  });

  test('judges a position by the integrity and accuracy that it states', () => {
    const status = { version: 2, nacp: 7, nicSupplementA: false, nicSupplementC: false, antenna: undefined };
    const adsb = shifted(taxiing, () => [0, 150]);
    const targets = [{}, { containmentM: Infinity }, { says: () => ({ status }) }].map((more) =>
      sender(taxiing, { adsb, ...more }),
    );
    expect(heardBy(8, targets, { durationS: 15 }).statuses.at(-1)!.adsbMismatches).toMatchObject([
      { address: 'abc000', level: 'alarm' },
      { address: 'abc001', level: 'info' },
    ]);
  });
});

import { LocalFrame, median, METRES_PER_FOOT, percentile, type Site } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { Random } from '../../random.ts';
import { excessNs, PERFECT_RADIO, run, scripted, SITE } from '../runs.fixture.ts';
import { ATMOSPHERES, setUp } from '../set-up.ts';
import { FRONT_ENDS } from './front-end.ts';
import { drawHabits } from './habits.ts';
import { CLEAN_RADIO, USUAL_RADIO } from './settings.ts';

const ONE: Site = { ...SITE, receivers: SITE.receivers.slice(0, 1), references: [] };
const real = { ...PERFECT_RADIO, realTransponders: true };
const formatOf = ({ hex }: { hex: string }) => parseInt(hex.slice(0, 2), 16) >> 3;
const fleet = (count: number, place: (timeS: number) => number[]) =>
  Array.from({ length: count }, (_, i) => scripted((0xa00000 + i).toString(16), place));

test('in the air, each format is received as often as in real recordings', () => {
  const { options } = setUp(ONE, { seed: 1, realTransponders: true });
  const radio = { ...PERFECT_RADIO, ...options.radio };
  const { receptions } = run({ scripted: fleet(1, (timeS) => [100 * timeS, 0, 3000]), radio, durationS: 200 }, ONE);
  for (const [format, hertz] of Object.entries({ 17: 4.3, 11: 1.7, 20: 1.5, 21: 1.2, 0: 1.1, 4: 1 })) {
    const count = receptions.filter((reception) => formatOf(reception) === Number(format)).length;
    expect(Math.abs(count / 200 / hertz - 1), `DF${format}`).toBeLessThan(0.12);
  }
});

test('parked aircraft send no DF11, leave long gaps between positions, and some send CA 7', () => {
  const targets = fleet(30, () => [0, 0]);
  const result = run({ scripted: targets, radio: real, durationS: 600 }, ONE);
  const positions = targets.map(({ address }) => result.heard('R01', address).filter(({ position }) => position));
  const gapsS = positions.flatMap((own) => own.slice(1).map(({ at }, i) => at! - own[i].at!));
  const longShare = gapsS.filter((gapS) => gapS > 22).reduce((sum, gapS) => sum + gapS, 0) / (30 * 600);
  const unsure = positions.filter(([first]) => first.hex.startsWith('8f'));
  expect(result.receptions.map(formatOf)).not.toContain(11);
  expect(median(gapsS)).toBeCloseTo(5, 0);
  expect(Math.abs(longShare - 0.06)).toBeLessThan(0.025);
  expect(Math.abs(unsure.length / 30 - 0.32)).toBeLessThan(0.2);
});

test('the position format changes on the runway, between 86 and 100 knots', () => {
  const result = run({ scripted: fleet(1, (timeS) => [timeS ** 2, 0]), radio: real, durationS: 35 }, ONE);
  const firstAirborne = result.heard('R01', 'a00000').find(({ position }) => position && !position.surface)!;
  const speedMps = 2 * (firstAirborne.at! - 1000);
  expect(speedMps).toBeGreaterThan(44);
  expect(speedMps).toBeLessThan(53);
});

test('most positions lag by about 0.1 s, and one aircraft in thirteen by nearly a second', () => {
  const random = new Random(1);
  const lagsS = Array.from({ length: 2000 }, () => drawHabits({ ...USUAL_RADIO, realTransponders: true }, random).lagS);
  expect(median(lagsS)).toBeCloseTo(0.1, 1);
  expect(lagsS.filter((lagS) => lagS > 0.8).length / 2000).toBeCloseTo(1 / 13, 1);
});

test.for([
  ['tropical', 11_430, 762],
  ['cold', 9820, -847],
] as const)('%s air at FL350 shows in the altitude and in the GNSS difference', ([atmosphere, heightM, aboveM]) => {
  const radio = { ...PERFECT_RADIO, warmerK: ATMOSPHERES[atmosphere] };
  const result = run({ scripted: fleet(1, (timeS) => [200 * timeS, 0, heightM]), radio, durationS: 3 }, ONE);
  const heard = result.heard('R01', 'a00000');
  const altitudeM = heard.find(({ position }) => position)!.altitudeFt! * METRES_PER_FOOT;
  const differenceM = heard.find(({ velocity }) => velocity)!.gnssAboveBaroFt! * METRES_PER_FOOT;
  expect(Math.abs(result.truth[0].heightM - SITE.geoidM! - altitudeM - aboveM)).toBeLessThan(10);
  expect(Math.abs(altitudeM + differenceM - result.truth[0].heightM)).toBeLessThan(10);
});

/** Two dongles that share a clock: one 3 km from the target, and the other as given. */
function donglePair(kind: 'dump1090' | 'raw-samples', farM: number) {
  const frame = new LocalFrame(SITE.origin);
  const receivers = [farM, 3000].map((eastM, i) => ({
    ...SITE.receivers[i],
    ...frame.fromPlane(eastM, 0),
    ...FRONT_ENDS[kind].preset,
  }));
  const site = { ...ONE, receivers };
  const radio = { ...CLEAN_RADIO, levelEffects: true, freeDriftPpm: 0 };
  const result = run({ scripted: fleet(1, () => [0, 0, 500]), radio, durationS: 60 }, site);
  const errorsNs = excessNs(result, result.truth[0], 0, 1, site).map(({ ns }) => ns);
  return {
    count: errorsNs.length,
    medianNs: median(errorsNs),
    sigmaNs: (percentile(errorsNs, 0.84) - percentile(errorsNs, 0.16)) / 2,
  };
}

test('weak frames are noisier from raw samples, late from dump1090, and at last lost', () => {
  const [strong, weak] = [3000, 16_000].map((farM) => donglePair('raw-samples', farM));
  expect(strong.sigmaNs / Math.SQRT2).toBeLessThan(4);
  expect(weak.sigmaNs).toBeGreaterThan(2 * strong.sigmaNs);
  expect(Math.abs(donglePair('dump1090', 16_000).medianNs - donglePair('dump1090', 3000).medianNs - 55)).toBeLessThan(
    25,
  );
  expect(donglePair('raw-samples', 80_000).count).toBeLessThan(strong.count / 20);
});

test('a dongle that loses samples steps back by whole samples', () => {
  const site = setUp({ ...SITE, receivers: SITE.receivers.slice(0, 2) }, { seed: 1, receivers: 'raw-samples' }).site;
  const faults = [{ type: 'lost-samples', receiver: 'R01', atS: 0, everyS: 4 } as const];
  const result = run({ faults, radio: { ...PERFECT_RADIO, freeDriftPpm: 0 } }, site);
  const latesNs = excessNs(result, site.references[0], 0, 1, site).map(({ ns }) => ns);
  const steps = latesNs
    .slice(1)
    .map((ns, i) => (ns - latesNs[i]) * 0.0024)
    .filter((samples) => Math.abs(samples) > 0.01);
  expect(steps.length).toBeGreaterThan(1);
  for (const samples of steps) expect(samples).toBeCloseTo(Math.min(-1, Math.round(samples)), 1);
});

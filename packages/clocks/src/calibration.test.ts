import { describe, expect, test } from 'vitest';
import { allOf, atReceiver2, Network, NOISE_NS, START_S } from './network.fixture.ts';

const USABLE = new Array(6).fill('usable');
const worstErrorM = (network: Network, seconds: number, conditions = {}) =>
  Math.max(...Array.from({ length: seconds }, () => network.run(1, conditions).tdoaErrorM));

test.each([
  ['GPS', allOf('gps'), 2],
  ['free', allOf('free'), 6],
  ['mixed', [...allOf('free', 3), ...allOf('gps', 3)], 6],
])('%s clocks are calibrated from a cold start', (_, kinds, withinM) => {
  const network = new Network({ kinds }).run(20);
  expect(network.states).toEqual(USABLE);
  expect(network.tdoaErrorM).toBeLessThan(withinM);
  expect(network.excludedS).toBe(0);
});

test('the drift of free clocks during the flight of a signal is corrected, over a wide area', () => {
  const network = new Network({ kinds: allOf('free').with(0, 'gps'), radiusM: 150_000 }).run(20);
  expect(worstErrorM(network, 10)).toBeLessThan(6);
  expect(network.excludedS).toBe(0);
});

test('the engineer is shown the true offsets and drifts', () => {
  const gps = new Network().run(20).statuses;
  expect(gps[1].offsetNs! - gps[0].offsetNs!).toBeCloseTo(100 * Math.sin(2), -1);
  const free = new Network({ kinds: allOf('free') }).run(20).statuses;
  expect(free[1].driftNsPerS! - free[0].driftNsPerS!).toBeCloseTo(80_000 * (Math.cos(2) - 1), -2);
});

test('the noise of each receiver is estimated', () => {
  const { statuses } = new Network().run(60, { noiseNs: (receiver) => (receiver === 2 ? 40 : 5) });
  expect(statuses[2].noiseNs / 40).toBeCloseTo(1, 0.3);
  expect(statuses[0].noiseNs / 5).toBeCloseTo(1, 0.3);
});

test('no receiver is taken to be perfect, however well it agrees', () => {
  expect(new Network().run(90, { noiseNs: () => 0 }).statuses[0].noiseNs).toBeGreaterThanOrEqual(1);
});

test('a crystal that starts to wander is followed, and not blamed', () => {
  const clockNs = atReceiver2((timeS) => 600 * (1 - Math.cos((timeS - 60) / 8)));
  const network = new Network({ kinds: allOf('free') }).run(60).run(20, { clockNs });
  expect(worstErrorM(network, 40, { clockNs })).toBeLessThan(10);
  expect(network.excludedS).toBe(0);
});

test('steady crystals are found to be steady, and then keep time through a gap in the traffic', () => {
  const network = new Network({ kinds: allOf('free') }).run(200).run(20, { hears: () => false });
  expect(Math.sqrt(network.clocks.covarianceM2(2, 2))).toBeLessThan(8);
  expect(network.tdoaErrorM).toBeLessThan(16);
});

test('a GPS receiver that hears nothing for an hour is still calibrated roughly', () => {
  const network = new Network({ senders: 2 }).run(30).run(3600, { hears: () => false });
  expect(Math.sqrt(network.clocks.covarianceM2(2, 2))).toBeLessThan(50);
});

describe('wrong inputs', () => {
  test('lasting multipath does not bias a clock, and shows as rejected receptions', () => {
    const network = new Network().run(40, {
      excessPathM: (receiver, sender) => (receiver === 2 && sender % 4 === 0 ? 40 : 0),
    });
    expect(network.tdoaErrorM).toBeLessThan(2);
    expect(network.excludedS).toBe(0);
    expect(network.statuses[2].rejectedShare).toBeCloseTo(0.25, 1);
    expect(Math.abs(network.statuses[2].residualNs!)).toBeLessThan(NOISE_NS);
  });

  test('multipath on the very first transmission does not set a clock wrong', () => {
    const network = new Network().run(3, {
      excessPathM: (receiver, _, timeS) => (receiver === 2 && timeS === 0 ? 60 : 0),
    });
    expect(network.tdoaErrorM).toBeLessThan(4);
  });

  test('a short excess path that a track has found does not bias a clock', () => {
    const isNlos = (receiver: number, sender: number) => receiver === 2 && sender % 2 === 0;
    const network = new Network().run(30, {
      excessPathM: (receiver, sender) => (isNlos(receiver, sender) ? 8 : 0),
      losProbability: (receiver, sender) => (isNlos(receiver, sender) ? 0.1 : 1),
    });
    expect(network.tdoaErrorM).toBeLessThan(2);
  });

  test('false positions of most senders neither move the clocks nor put the blame on a receiver', () => {
    const network = new Network().run(20).run(8, { adsbEastM: (sender) => (sender > 0 ? 300 : 0) });
    expect(network.tdoaErrorM).toBeLessThan(2);
    expect(network.excludedS).toBe(0);
  });

  test('a position that is stated to be rough calibrates no more than it can', () => {
    const network = new Network().run(30, { adsbEastM: () => 30, adsbSigmaM: 100 });
    expect(network.states).toEqual(USABLE);
    expect(network.tdoaErrorM).toBeLessThan(5);
  });

  test('a track that is too uncertain to linearise about does not bias the clocks', () => {
    const errorM = (offM: number | undefined) =>
      new Network().run(2).run(20, { adsbEastM: () => 400, adsbSigmaM: 3000, offM }).tdoaErrorM;
    expect(errorM(undefined)).toBeGreaterThan(5);
    expect(errorM(400)).toBeLessThan(errorM(undefined) / 1.5);
  });

  test('clocks that were first calibrated on a false position start over', () => {
    const network = new Network().run(6, { hears: (_, sender) => sender === 0, adsbEastM: () => 60 });
    expect(network.tdoaErrorM).toBeGreaterThan(50);
    expect(network.run(12).tdoaErrorM).toBeLessThan(3);
  });
});

describe('a stored calibration', () => {
  const stored = (network: Network) => network.clocks.calibration(START_S);
  /** One receiver is enough to show that the site is on GPS time, and calibrates nothing. */
  const restart = (calibration: ReturnType<typeof stored>) =>
    new Network({ calibration }).run(1, { hears: (receiver) => receiver === 0 });
  const good = () => stored(new Network().run(30, { noiseNs: () => 5 }));

  test('gives the offsets and the noise at once', () => {
    const network = restart(good());
    expect(network.states).toEqual(USABLE);
    expect(network.tdoaErrorM).toBeLessThan(2);
    expect(network.statuses[2].noiseNs).toBeLessThan(7);
  });

  test('is trusted less after a month', () => {
    expect(restart({ ...good(), time: START_S - 30 * 86_400 }).states).not.toContain('usable');
  });

  test('is not used for a receiver that has been moved', () => {
    const { time, receivers } = good();
    const { states } = restart({ time, receivers: { ...receivers, R2: { ...receivers.R2, heightM: 30 } } });
    expect(states).toEqual(USABLE.with(2, 'calibrating'));
  });

  test('is given up if the references do not fit it', () => {
    const network = restart(good());
    for (let i = 0; i < 5; i++) network.clocks.observeReferenceFit(false);
    expect(network.run(1, { hears: () => false }).states).not.toContain('usable');
  });

  test('leaves out free clocks, excluded ones and those that have jumped', () => {
    const ids = (network: Network) => Object.keys(stored(network).receivers);
    expect(ids(new Network({ kinds: allOf('gps').with(2, 'free') }).run(10))).not.toContain('R2');
    expect(ids(new Network().run(20).run(4, { clockNs: atReceiver2(() => 400) }))).not.toContain('R2');
    const jumped = new Network().run(20).run(20, { clockNs: atReceiver2(() => 1e9) });
    expect(ids(jumped)).toEqual(['R0', 'R1', 'R3', 'R4', 'R5']);
  });

  test('is kept until GPS receivers are heard', () => {
    const calibration = good();
    expect(stored(new Network({ calibration }))).toEqual(calibration);
  });
});

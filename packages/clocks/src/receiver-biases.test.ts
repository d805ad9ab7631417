import type { Vector3 } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { allOf, Network, START_S } from './network.fixture.ts';

const spreadM = (network: Network, sender: number): number => {
  const { errorsM } = network.arrivalsFrom(sender);
  return Math.max(...errorsM) - Math.min(...errorsM);
};
const SENDERS = [0, 1, 2, 3, 4, 5, 6, 7];
const worstM = (network: Network): number => Math.max(...SENDERS.map((sender) => spreadM(network, sender)));

describe('a receiver that is not where the site file says', () => {
  const MOVED_M = [4, -5, 6, 0, -3, -2];
  const movedEastM = (receiver: number): number => MOVED_M[receiver];
  const entry = () => ({ surveyM: 4 });
  const surveys = (network: Network) => network.statuses.map(({ survey }) => survey!);
  const learned = new Network({ entry }).run(80, { movedEastM });

  test('is found, within the error that is stated, and its arrival times go out with the corrected place', () => {
    surveys(learned).forEach(({ eastM, northM, eastSigmaM, northSigmaM }, receiver) => {
      expect(eastSigmaM).toBeLessThan(1);
      expect(Math.abs(eastM - MOVED_M[receiver])).toBeLessThan(3 * eastSigmaM);
      expect(Math.abs(northM)).toBeLessThan(3 * northSigmaM);
    });
    expect(worstM(learned)).toBeLessThan(3);
    expect(learned.faults).toEqual([]);
  });

  test('stays where it is without surveyM', () => {
    const network = new Network().run(20, { movedEastM });
    expect(network.statuses[0].survey).toBeUndefined();
    expect(worstM(network)).toBeGreaterThan(8);
  });

  test('stays unsure of its height, which senders near the ground hardly show', () => {
    for (const { upM, upSigmaM, eastSigmaM } of surveys(learned)) {
      expect(upSigmaM).toBeGreaterThan(4 * eastSigmaM);
      expect(Math.abs(upM)).toBeLessThan(3 * upSigmaM);
    }
  });

  test.each(['gps', 'free'] as const)('is still corrected after a restart, with %s clocks', (kind) => {
    const before = kind === 'gps' ? learned : new Network({ entry, kinds: allOf(kind) }).run(30, { movedEastM });
    const calibration = before.clocks.calibration(START_S);
    const after = new Network({ entry, calibration, kinds: allOf(kind) }).run(1, { hears: (i) => i === 0 });
    expect(surveys(after)).toEqual(surveys(before));
    expect(after.clocks.calibration(START_S).receivers.R2.survey).toEqual(surveys(before)[2]);
  });

  test('does not shift with the whole network, which redundancy cannot show, however often it restarts', () => {
    const conditions = { movedEastM: () => 3, adsbSigmaM: 3000 };
    let network = new Network({ entry }).run(40, conditions);
    for (let restarts = 0; restarts < 3; restarts++)
      network = new Network({ entry, calibration: network.clocks.calibration(START_S) }).run(20, conditions);
    const meanM = surveys(network).reduce((sum, { eastM }) => sum + eastM, 0) / 6;
    expect(Math.abs(meanM)).toBeLessThan(1);
    for (const { eastSigmaM } of surveys(network)) expect(eastSigmaM).toBeGreaterThan(0.9 * (4 / Math.sqrt(6)));
  });

  test('is not moved by a shift of every ADS-B position that is too small to be refused', () => {
    const statedM = (_: number, [x, y, z]: Vector3): Vector3 => [x + 20, y, z];
    const network = new Network({ entry }).run(90, { statedM });
    expect(network.believed.length).toBeGreaterThan(500);
    expect(Math.abs(surveys(network).reduce((sum, { eastM }) => sum + eastM, 0) / 6)).toBeLessThan(1.5);
  });

  /** Of a position that one TDOA decides, after a parked sender has calibrated the clocks. */
  const varianceM2 = (surveyM: number | undefined, positionM: Vector3, isHeard = true): number => {
    const { clocks } = new Network({ entry: () => ({ surveyM }) }).run(2, {
      hears: (i, sender) => sender === 0 && (isHeard || i === 0),
    });
    const perM = [1, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0];
    return clocks.biasCovariance({ perM, positionM, levelsDb: new Array(6).fill(NaN) })[0];
  };
  const [NEAR_SENDER, OPPOSITE]: Vector3[] = [
    [1200, 720, 50],
    [-3000, -900, 50],
  ];

  test('makes a position uncertain only in directions that the clocks were not calibrated from', () => {
    expect(varianceM2(4, OPPOSITE)).toBeGreaterThan(2 * 4 ** 2);
    expect(varianceM2(4, NEAR_SENDER)).toBeLessThan(2 * varianceM2(undefined, NEAR_SENDER));
  });

  test('counts in that too where it is too small to be learned', () => {
    expect(varianceM2(0.2, OPPOSITE, false) - varianceM2(undefined, OPPOSITE, false)).toBeCloseTo(2 * 0.2 ** 2);
  });
});

describe('timing that depends on the signal', () => {
  const rssi = (receiver: number, sender: number): number =>
    -3 - 4 * ((3 * sender + 5 * receiver + receiver * sender) % 7);
  const keys = (receiver: number, sender: number) => ({ rssi: rssi(receiver, sender) });

  test('a bias with level is learned, taken off, and kept across a restart', () => {
    const conditions = {
      keys,
      clockNs: (receiver: number, _: number, sender: number) => -1.2 * rssi(receiver, sender),
    };
    const network = new Network().run(60, conditions);
    expect(worstM(network)).toBeLessThan(2.5);
    const calibration = network.clocks.calibration(START_S);
    expect(worstM(new Network({ calibration }).run(1, { ...conditions, hears: (i) => i === 0 }))).toBeLessThan(2.5);
  });

  test('weak receptions are found to be noisier', () => {
    const noiseNs = (receiver: number, sender: number): number => (rssi(receiver, sender) < -16 ? 30 : 6);
    const network = new Network().run(90, { keys, noiseNs });
    const all = SENDERS.flatMap((sender) => {
      const { sigmasM, rssiDb } = network.arrivalsFrom(sender);
      return sigmasM.map((sigmaM, i) => ({ sigmaM, levelDb: rssiDb[i] }));
    });
    const at = (levelDb: number) => all.filter((one) => one.levelDb === levelDb).map(({ sigmaM }) => sigmaM);
    expect(Math.min(...at(-23))).toBeGreaterThan(2 * Math.max(...at(-7)));
  });

  test('a stated noise is the weight, times what it proves to be off by, and a stated echo adds to it', () => {
    const sigmaNs = (sender: number): number => (sender % 2 === 0 ? 4 : 16);
    const network = new Network().run(60, {
      keys: (_, sender) => ({ sigmaNs: sigmaNs(sender), echoNs: sender === 2 ? 30 : 0 }),
      noiseNs: (_, sender) => 2 * sigmaNs(sender),
    });
    const [precise, noisy, echoed] = [0, 1, 2].map((sender) => network.arrivalsFrom(sender));
    expect(precise.sigmasM[0] / 2.4).toBeCloseTo(1, 0.3);
    expect(noisy.sigmasM[0] / 9.6).toBeCloseTo(1, 0.3);
    expect(echoed.biasSigmasM![0]).toBeCloseTo(9, 1);
    expect(echoed.sigmasM[0]).toBeGreaterThan(9);
  });

  test("each transponder's offset between two kinds of timing is allowed for, and then learned", () => {
    const network = new Network({ entry: (receiver) => (receiver < 2 ? { timing: 'pulses' } : {}) }).run(40, {
      clockNs: (receiver, _, sender) => (receiver < 2 ? 27 * Math.sin(2.4 * sender) : 0),
    });
    expect(worstM(network)).toBeLessThan(3);
    const unheard = network.arrivalsFrom(99);
    expect(unheard.sigmasM[0]).toBeGreaterThan(5.7);
    expect(unheard.sigmasM[2]).toBeLessThan(4);
  });
});

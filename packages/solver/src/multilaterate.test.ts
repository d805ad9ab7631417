import { describe, expect, test } from 'vitest';
import { distance, type Vector } from './algebra/vector.ts';
import {
  chiSquareLimit,
  horizontalRadius95M,
  methods,
  multilaterate,
  type Multilateration,
  type Solution,
} from './index.ts';
import {
  AIRFIELD,
  arrivalsAt,
  average,
  dice,
  EMISSION_M,
  expectNear,
  expectSamePoints,
  GLOBE,
  onGlobe,
  quantile,
  sure,
  times,
} from './scenes.fixture.ts';

const GROUND = { height: { valueM: 3, sigmaM: 1 } };
const positions = (found: Multilateration) => sure(found).solutions.map(({ positionM }) => positionM);
const errorM = ({ positionM }: Solution, target: Vector) => distance(target.slice(0, 2), positionM);
const radiiOff = (solution: Solution, target: Vector) =>
  errorM(solution, target) /
  horizontalRadius95M(solution.covarianceM2[0], solution.covarianceM2[1], solution.covarianceM2[4]);
const ring = (count: number) =>
  times(count, (i) => [2000 * Math.cos((2 * Math.PI * i) / count), 2000 * Math.sin((2 * Math.PI * i) / count), 20]);

describe('exact arrivals', () => {
  test.each([
    ['an airfield', AIRFIELD, [400, -150, 3]],
    ['the centre of a ring', ring(6), [0, 0, 3]],
    ['the mid-line of a square', ring(4), [300, 300, 3]],
    ['64 stations', ring(64), [-700, 90, 3]],
    ['a sender on a mast', AIRFIELD, AIRFIELD[2]],
    ['stations 3 m apart', [...AIRFIELD.slice(1, 3), AIRFIELD[6], [-647, 750, 18], [-650, 753, 18]], [-200, -200, 3]],
    ['three stations', [AIRFIELD[0], AIRFIELD[3], AIRFIELD[5]], [100, 0, 3]],
  ])('%s', (_, stations, target) => {
    const { solutions } = sure(
      multilaterate(arrivalsAt(stations, target, 2), { height: { valueM: target[2], sigmaM: 1 } }),
    );
    expect(solutions).toHaveLength(1);
    expectNear(solutions[0].positionM, target, 1e-3);
    expect(solutions[0].offsetM).toBeCloseTo(EMISSION_M, 2);
    expect(solutions[0]).toMatchObject({ degreesOfFreedom: stations.length - 3, leftOut: [] });
  });

  test('a height with no error is held', () => {
    expectSamePoints(
      positions(multilaterate(arrivalsAt(AIRFIELD, [9000, 500, 400], 3), { height: { valueM: 400, sigmaM: 1e-9 } })),
      [[9000, 500, 400]],
      0.01,
    );
  });

  test.each([3, 4, 6])('%i stations 250 km apart find senders 600 km away, over the curve of the Earth', (count) => {
    const { between } = dice();
    for (let run = 0; run < 300; run++) {
      const stations = ring(count).map(([x, y]) =>
        onGlobe(70 * x + between(-3e4, 3e4), 70 * y + between(-3e4, 3e4), between(0, 900)),
      );
      const [rangeM, angle, valueM] = [between(0, 6e5), between(0, 7), between(1000, 12_000)];
      const target = onGlobe(rangeM * Math.cos(angle), rangeM * Math.sin(angle), valueM);
      const { solutions } = sure(
        multilaterate(arrivalsAt(stations, target, 1), { height: { valueM, sigmaM: 5, datum: GLOBE } }),
      );
      expect(Math.min(...solutions.map((solution) => radiiOff(solution, target)))).toBeLessThan(count === 3 ? 1 : 0.01);
    }
  });
});

describe('ambiguous solutions are all returned', () => {
  test('two roots of three stations', () => {
    const stations = [
      [0, 0, 3],
      [6000, 0, 3],
      [2500, 4500, 3],
    ];
    const found = multilaterate(arrivalsAt(stations, [-1000, -1000, 3], 1), GROUND);
    expectSamePoints(
      positions(found),
      [
        [-1000, -1000, 3],
        [3.008, -350.35, 3],
      ],
      0.01,
    );
  });

  test('either side of stations on a line', () => {
    const stations = times(6, (i) => [600 * i, 300 * i, 20]);
    expectSamePoints(
      positions(multilaterate(arrivalsAt(stations, [1000, 1500, 3], 2), GROUND)),
      [
        [1000, 1500, 3],
        [1800, -100, 3],
      ],
      0.01,
    );
  });

  test('above and below stations in a plane, unless a height decides', () => {
    const arrivals = arrivalsAt(ring(5).concat([[100, 0, 20]]), [500, 300, 620], 2);
    expectSamePoints(
      positions(multilaterate(arrivals)),
      [
        [500, 300, 620],
        [500, 300, -580],
      ],
      0.01,
    );
    expectSamePoints(positions(multilaterate(arrivals, { height: { valueM: 600, sigmaM: 80 } })), [[500, 300, 620]], 1);
  });

  test.each([3, 4, 5])('with %i noisy stations anywhere, the truth is among them', (count) => {
    const { between, normal } = dice();
    const offs = times(3000, () => {
      const stations = times(count, () => [between(-2000, 2000), between(-1000, 1000), between(5, 40)]);
      const target = [between(-2500, 2500), between(-1500, 1500), 3];
      const found = multilaterate(
        arrivalsAt(stations, target, 2, () => normal(2)),
        GROUND,
      );
      return found.ok ? [Math.min(...found.solutions.map((solution) => radiiOff(solution, target)))] : [];
    }).flat();
    expect(offs.length).toBeGreaterThan(2700);
    expect(quantile(offs, 0.93)).toBeLessThan(1);
    expect(quantile(offs, 0.995)).toBeLessThan(2.5);
  });
});

describe('refusals', () => {
  const target = [400, -150, 3];
  test.each([
    ['too-few-stations', arrivalsAt([], target, 2), GROUND],
    ['too-few-stations', arrivalsAt(AIRFIELD.slice(0, 2), target, 2), GROUND],
    ['too-few-stations', arrivalsAt(AIRFIELD.slice(0, 3), target, 2), {}],
    [
      'poor-geometry',
      arrivalsAt(
        times(5, () => [0, 0, 10]),
        target,
        2,
      ),
      GROUND,
    ],
    [
      'poor-geometry',
      arrivalsAt(
        [
          [0, 0, 9],
          [3, 0, 9],
          [0, 3, 9],
          [3, 3, 9],
        ],
        target,
        2,
      ),
      GROUND,
    ],
    [
      'poor-geometry',
      arrivalsAt(
        times(5, (i) => [500 * i, 0, 3]),
        [4000, 0, 3],
        2,
      ),
      GROUND,
    ],
    [
      'poor-geometry',
      arrivalsAt(
        times(5, (i) => [500 * i, 0, 3]),
        [900, 500, 400],
        2,
      ),
      {},
    ],
    ['no-solution', arrivalsAt(AIRFIELD.slice(0, 3), target, 2, (i) => (i === 1 ? 9000 : 0)), GROUND],
    ['no-solution', arrivalsAt(AIRFIELD, target, 2, (i) => (i === 1 ? NaN : 0)), GROUND],
    ['poor-fit', arrivalsAt(AIRFIELD, target, 2, (i) => 9000 * i * i), GROUND],
  ])('%s, case %#', (reason, arrivals, options) => {
    expect(multilaterate(arrivals, options)).toEqual({ ok: false, reason });
  });
});

describe('reflections', () => {
  function trials(stations: Vector[], late: number) {
    const { between, normal, onField } = dice();
    return times(600, () => {
      const target = onField();
      const chosen = [...stations.keys()]
        .map((i) => [between(0, 1), i])
        .sort((a, b) => a[0] - b[0])
        .slice(0, late)
        .map(([, i]) => i);
      const errorOf = (i: number) => normal(2.4) + (chosen.includes(i) ? 10 * 30 ** between(0, 1) : 0);
      const found = multilaterate(arrivalsAt(stations, target, 2.4, errorOf), GROUND);
      return found.ok ? [{ target, solutions: found.solutions }] : [];
    }).flat();
  }
  const SIXTEEN = [...AIRFIELD, ...AIRFIELD.map(([x, y, z]) => [0.6 * x + 200, -1.4 * y, z])];

  test.each([
    [8, 0, 4],
    [8, 1, 5.5],
    [8, 2, 9],
    [8, 3, 25],
    [16, 2, 3],
    [16, 4, 3.5],
  ])('%i stations with %i late are within %f m, and state their error honestly', (count, late, p95M) => {
    const fixes = trials(SIXTEEN.slice(0, count), late);
    expect(fixes.length).toBeGreaterThan(594);
    expect(
      quantile(
        fixes.map(({ solutions, target }) => errorM(solutions[0], target)),
        0.95,
      ),
    ).toBeLessThan(p95M);
    const offs = fixes.map(({ solutions, target }) => Math.min(...solutions.map((each) => radiiOff(each, target))));
    const within = average(offs.map((off) => Number(off <= 1)));
    expect(within).toBeGreaterThan(0.9);
    expect(within).toBeLessThan(0.985);
  });

  test('clean paths are kept', () => {
    expect(trials(AIRFIELD, 0).filter(({ solutions }) => solutions[0].leftOut.length > 0).length).toBeLessThan(6);
  });

  test.each([[{ 5: 80 }], [{ 0: 60, 1: 90, 7: 75 }], [{ 2: 300_000 }], [{ 2: -3000, 4: 50 }]])(
    'the stations off by %o are named',
    (errorsM: Record<number, number>) => {
      const [best] = sure(
        multilaterate(
          arrivalsAt(AIRFIELD, [400, -150, 3], 2, (i) => errorsM[i] ?? 0),
          GROUND,
        ),
      ).solutions;
      expect(best.leftOut).toEqual(Object.keys(errorsM).map(Number));
      expectNear(best.positionM, [400, -150, 3], 0.01);
    },
  );

  test('with no station to spare, the fix is marked and its covariance holds the truth', () => {
    const stations = [0, 2, 4, 6].map((i) => AIRFIELD[i]);
    const [blend] = sure(
      multilaterate(
        arrivalsAt(stations, [100, 50, 3], 2, (i) => (i === 1 ? 90 : 0)),
        GROUND,
      ),
    ).solutions;
    expect(blend.chiSquare).toBeGreaterThan(chiSquareLimit(blend.degreesOfFreedom));
    expect(errorM(blend, [100, 50])).toBeGreaterThan(10);
    expect(radiiOff(blend, [100, 50])).toBeLessThan(1);
  });

  test.each(methods)('%s can be selected, and is spared the reflection', (method) => {
    const { normal } = dice();
    const stations = AIRFIELD.map(([x, y, z]) => onGlobe(x, y, z));
    const target = onGlobe(400, -150, 250);
    const arrivals = arrivalsAt(stations, target, 2, (i) => normal(2) + (i === 5 ? 120 : 0));
    const [best] = sure(
      multilaterate(arrivals, { method, height: { valueM: 250, sigmaM: 5, datum: GLOBE } }),
    ).solutions;
    expect(best.leftOut).toEqual([5]);
    expectNear(best.positionM, target, 12);
    expect(Math.abs(best.offsetM - EMISSION_M)).toBeLessThan(10);
    expect(radiiOff(best, target)).toBeLessThan(1.5);
  });
});

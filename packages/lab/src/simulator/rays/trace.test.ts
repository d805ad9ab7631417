import type { Building, Point, Vector3 } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { Random } from '../../random.ts';
import { Terrain } from '../terrain.ts';
import { fuselageLossDb } from './fuselages.ts';
import { solidsOf } from './solids.ts';
import { knifeEdgeLossDb, rangeM, trace } from './trace.ts';

// prettier-ignore
const block = (west: number, south: number, east: number, north: number, heightM: number): Building =>
  ({ kind: 'other', heightM, polygon: [[[west, south], [east, south], [east, north], [west, north]] as Point[]] });

const FROM: Vector3 = [-100, 0, 5];
const TO: Vector3 = [100, 0, 5];
const raysPast = (...buildings: Building[]) =>
  trace(solidsOf(buildings, new Terrain({ lat: 0, lon: 0, heightM: 0 }), new Random(1)), FROM, TO);
const near = (metres: number) => expect.closeTo(metres, 0);

test('the knife edge loses what ITU-R P.526 says at ν = 0, 1 and 2.4', () => {
  const lossesDb = [0, 1, 2.4].map((nu) => knifeEdgeLossDb((nu ** 2 * 0.275) / 4));
  expect(lossesDb.map(Math.round)).toEqual([6, 14, 21]);
});

test('a blocked ray goes over the roof and round both sides, and is weaker the longer it is', () => {
  const rays = raysPast(block(-10, -40, 10, 60, 25));
  const excessM = (offM: number) => 2 * Math.hypot(90, offM) + 20 - 200;
  expect(rays.map(({ excessPathM }) => excessPathM)).toEqual([20, 40, 60].map((offM) => near(excessM(offM))));
  expect(rays[0].lossDb).toBeGreaterThan(30);
  expect(rays[1].lossDb).toBeGreaterThan(rays[0].lossDb);
  expect(raysPast(block(-10, -40, 10, 60, 4))).toMatchObject([{ excessPathM: 0, lossDb: 0 }]);
});

test('another building closes the way round one side', () => {
  const rays = raysPast(block(-10, -40, 10, 60, 25), block(-60, -30, -50, -10, 25));
  expect(rays.map(({ via }) => Math.round(via[1]))).toEqual([0, 60]);
});

test('a wall mirrors the receiver, whichever way its outline runs, unless it is too low or hidden', () => {
  const wall = block(-30, 75, 30, 90, 20);
  for (const polygon of [wall.polygon, [wall.polygon[0].toReversed()]]) {
    const [direct, mirrored, ...others] = raysPast({ ...wall, polygon });
    expect([direct.excessPathM, mirrored.excessPathM, mirrored.via, others]).toEqual([0, 50, [100, 150, 5], []]);
    expect(rangeM(FROM, mirrored.via) + mirrored.restM).toBe(250);
  }
  expect(raysPast({ ...wall, heightM: 4 })).toHaveLength(1);
  expect(raysPast(wall, block(-55, 35, -50, 40, 20))).toHaveLength(1);
});

test('an aircraft shadows a low ray that crosses it, and no other', () => {
  const lossDb = (northM: number, to: Vector3) =>
    fuselageLossDb([{ top: [-50, northM, 6], east: 0, north: 1 }], [-100, 0, 3], to);
  expect(lossDb(0, TO)).toBeGreaterThan(10);
  expect([lossDb(30, TO), lossDb(0, [100, 0, 40]), lossDb(0, [-300, 0, 5])]).toEqual([0, 0, 0]);
});

import { distanceM, LayoutIndex, polygonContains, type Point, type Site } from '@airport-mlat/site';
import { Random } from '../../random.ts';
import { Registry, type SimulatedTarget } from '../target.ts';
import { openTraffic } from './open-traffic.ts';
import { alignment, RunwayAxis } from './runway-axis.ts';
import type { TrafficOptions } from './traffic.ts';

/** Watches generated traffic second by second, without the radio, and gives the worst that it saw. */
export function audit(site: Site, seed: number, durationS: number, options: Partial<TrafficOptions> = {}) {
  const random = new Random(seed);
  const settings = { targets: 50, incursionsAtS: [], emptySky: false, ...options };
  const warnings: string[] = [];
  const registry = new Registry(random.fork(), site.vehicles, []);
  const { traffic, layout } = openTraffic(
    site,
    { ...settings, onWarning: (text) => warnings.push(text) },
    registry,
    random.fork(),
  );
  const index = LayoutIndex.of(layout);
  const axes = layout.runways.map((runway, i) => new RunwayAxis(runway, i));
  const last = new Map<SimulatedTarget, { eastMps: number; northMps: number; aboveGroundM: number }>();
  const seen = {
    warnings,
    landingsAtS: [] as number[],
    takeOffsAtS: [] as number[],
    /** Seconds in which a runway was shared with an aircraft that was fast on it, or within 45 s of it. */
    conflictsAtS: [] as number[],
    runwaysFlown: new Set<string>(),
    offPavement: [] as Point[],
    inBuildings: 0,
    inRestrictedAreas: 0,
    closestM: { aircraft: Infinity, any: Infinity },
    hardestMps2: 0,
    fastestOffRunwayMps: 0,
    highestM: 0,
    targets: { fewest: Infinity, most: 0 },
    fewestMoving: Infinity,
  };
  let targets: SimulatedTarget[] = [];
  for (let timeS = 0; timeS < durationS; timeS++) {
    targets = [...targets, ...traffic.advance(timeS).joined].filter(({ trajectory }) => trajectory.endS >= timeS);
    const live = targets
      .filter(({ trajectory }) => trajectory.startS <= timeS)
      .map((target) => {
        const pose = target.trajectory.poseAt(timeS);
        return { target, ...pose, point: [pose.eastM, pose.northM] as Point };
      });
    const ground = live.filter(({ aboveGroundM }) => aboveGroundM === 0);
    seen.targets = {
      fewest: Math.min(seen.targets.fewest, live.length),
      most: Math.max(seen.targets.most, live.length),
    };
    seen.fewestMoving = Math.min(seen.fewestMoving, ground.filter(({ speedMps }) => speedMps > 1).length);

    for (const now of live) {
      const before = last.get(now.target) ?? now;
      last.set(now.target, now);
      const mps2 = Math.hypot(now.eastMps - before.eastMps, now.northMps - before.northMps);
      seen.hardestMps2 = Math.max(seen.hardestMps2, mps2);
      seen.highestM = Math.max(seen.highestM, now.aboveGroundM);
      if (before.aboveGroundM > 0 === now.aboveGroundM > 0) continue;
      (now.aboveGroundM > 0 ? seen.takeOffsAtS : seen.landingsAtS).push(timeS);
      seen.runwaysFlown.add(index.runwayAt(now.point)?.name ?? 'none');
    }

    for (const [i, { target, point, speedMps }] of ground.entries()) {
      if (index.zoneAt(point) === 'off') seen.offPavement.push(point);
      if (speedMps > 0 && layout.buildings.some(({ polygon }) => polygonContains(polygon, point))) seen.inBuildings++;
      if (site.restrictedAreas.some(({ polygon }) => polygonContains(polygon, point))) seen.inRestrictedAreas++;
      if (!index.runwayAt(point)) seen.fastestOffRunwayMps = Math.max(seen.fastestOffRunwayMps, speedMps);
      for (const other of ground.slice(0, i)) {
        const pair = target.equipment === 'vehicle' || other.target.equipment === 'vehicle' ? 'any' : 'aircraft';
        seen.closestM[pair] = Math.min(seen.closestM[pair], distanceM(point, other.point));
      }
    }

    for (const axis of axes) {
      const users = live.filter(({ point: [x, y], eastMps, northMps, speedMps, aboveGroundM, climbMps }) => {
        if (Math.abs(alignment([eastMps, northMps], axis.heading)) < 0.99 * speedMps) return false;
        if (aboveGroundM === 0) return speedMps > 30 && axis.isNear([x, y], 10);
        return climbMps < 0 && [0, 15, 30, 45].some((s) => axis.isNear([x + s * eastMps, y + s * northMps], 10));
      });
      const occupants = ground.filter(({ point }) => axis.isNear(point, site.safetyNet.runwayMarginM));
      if (users.some((user) => occupants.some((occupant) => occupant !== user))) seen.conflictsAtS.push(timeS);
    }
  }
  return seen;
}

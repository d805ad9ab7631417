// An approach to a taxiway that lies parallel to a runway.
import { distanceM, type Layout, type Site } from '@airport-mlat/site';
import { finding, keyOf, nameOf, type Finding } from './findings.ts';
import { CLIMBING_MPS, HELICOPTER, type MonitoredTrack } from './monitored-track.ts';
import { SLOWEST_APPROACH_MPS } from './occupancy.ts';
import type { Persistence } from './persistence.ts';
import type { Course, ProtectedArea } from './protected-area.ts';
import { DESCENDING_MPS } from './runway-use.ts';

/** Tuning: a pilot can take a taxiway for the runway if it is this straight, long and near. */
const LOOKALIKE = { sine: 0.05, leastM: 400, withinM: 600 };
/** Tuning: stretches whose distances from the runway differ by less are one taxiway. */
const IN_LINE_M = 15;
/** Tuning: an aircraft within this angle and distance of the taxiway's line is following it, and not side-stepping. */
const FOLLOWING = { deg: 6, m: 50 };
/** Tuning: offset and visual approaches have joined the runway's line by this time before it, and this height. */
const COMMITTED = { s: 20, heightM: 110 };
/** Tuning: a sender without a category that is slower than this may be a helicopter, which may land on a taxiway. */
const SURELY_FIXED_WING_MPS = 35;

interface Parallel {
  course: Course;
  name?: string;
  acrossM: number;
  fromM: number;
  toM: number;
  lengthM: number;
}

function parallelsOf(course: Course, { taxiways }: Layout): Parallel[] {
  const parallels: Parallel[] = [];
  const stretches = taxiways
    .filter(({ kind }) => kind === 'taxiway')
    .flatMap(({ line, name }) =>
      line.slice(1).map((to, i) => ({ name, ends: [line[i], to], lengthM: distanceM(line[i], to) })),
    )
    .sort((a, b) => b.lengthM - a.lengthM);
  for (const { name, ends, lengthM } of stretches) {
    const [first, second] = ends.map((end) => course.acrossM(end));
    const acrossM = (first + second) / 2;
    if (Math.abs(first - second) > LOOKALIKE.sine * lengthM || Math.abs(acrossM) > LOOKALIKE.withinM) continue;
    const alongM = ends.map((end) => course.alongM(end));
    const [fromM, toM] = [Math.min(...alongM), Math.max(...alongM)];
    const known = parallels.find((one) => Math.abs(one.acrossM - acrossM) <= IN_LINE_M);
    if (!known) parallels.push({ course, name, acrossM, fromM, toM, lengthM });
    else {
      known.fromM = Math.min(known.fromM, fromM);
      known.toM = Math.max(known.toM, toM);
      known.lengthM += lengthM;
    }
  }
  return parallels.filter(({ lengthM }) => lengthM >= LOOKALIKE.leastM);
}

export class WrongSurface {
  readonly #site: Site;
  readonly #courses: Course[];
  readonly #parallels: Parallel[];

  constructor(site: Site, protectedAreas: readonly ProtectedArea[]) {
    this.#site = site;
    this.#courses = protectedAreas.flatMap(({ courses }) => courses);
    this.#parallels = this.#courses.flatMap((course) => parallelsOf(course, site.layout));
  }

  check(target: MonitoredTrack, shown: Persistence): Finding | undefined {
    const { report, point } = target;
    if (report.speedMps < SLOWEST_APPROACH_MPS || target.heightM > COMMITTED.heightM) return undefined;
    const key = keyOf('wrong-surface', [target]);
    if (shown.isShown(key) ? target.climbMps > CLIMBING_MPS && !target.isLow : !isLanding(target)) return undefined;
    const parallel = this.#parallels.find((one) => this.#isFollowing(target, one));
    if (!parallel) return undefined;
    const { course, name, fromM } = parallel;
    return finding([target], this.#site, {
      key,
      type: 'wrong-surface',
      level: 'alarm',
      text: `${nameOf(target, this.#site)} landing on ${name ? `taxiway ${name}` : 'a taxiway'}, beside ${course.designator}`,
      timeLeftS: Math.max(0, fromM - course.alongM(point)) / report.speedMps,
    });
  }

  #isFollowing(target: MonitoredTrack, { course, acrossM, fromM, toM }: Parallel): boolean {
    const { point, report } = target;
    const [alongM, offM] = [course.alongM(point), Math.abs(course.acrossM(point) - acrossM)];
    if (offM > FOLLOWING.m || alongM > toM || alongM < fromM - COMMITTED.s * report.speedMps) return false;
    if (target.offCourseDeg(course) > FOLLOWING.deg) return false;
    return this.#courses.every((runway) => {
      const leastM = Math.max(2 * offM, runway.protectedArea.clearM + report.errorM);
      return target.offCourseDeg(runway) > 2 * FOLLOWING.deg || Math.abs(runway.acrossM(point)) > leastM;
    });
  }
}

function isLanding({ report, isSettled, climbMps, isFixedWing }: MonitoredTrack): boolean {
  const needsRunway = isFixedWing || report.speedMps >= SURELY_FIXED_WING_MPS;
  return isSettled && climbMps < DESCENDING_MPS && needsRunway && report.category !== HELICOPTER;
}

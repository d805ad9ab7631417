// What a target was doing on a runway goes with the pavement when the layout changes, whatever that is now called.
import { turnDeg } from '@airport-mlat/site';
import type { MonitoredTrack } from './monitored-track.ts';
import type { Course, ProtectedArea } from './protected-area.ts';

/** Tuning: two maps of one runway differ by less, and two runways by more. */
const SAME_RUNWAY = { deg: 5, m: 60 };

export function carryOver(target: MonitoredTrack, areas: readonly ProtectedArea[]): void {
  const { occupancy, point } = target;
  const courseFor = (former: Course): Course | undefined =>
    areas
      .flatMap(({ courses }) => courses)
      .find(
        (course) =>
          Math.abs(turnDeg(course.bearingDeg, former.bearingDeg)) < SAME_RUNWAY.deg &&
          Math.abs(course.acrossM(point) - former.acrossM(point)) < SAME_RUNWAY.m,
      );
  const areasFor = (former: readonly ProtectedArea[]): ProtectedArea[] =>
    former.flatMap(({ courses }) => courseFor(courses[0])?.protectedArea ?? []);
  const moved = <State extends { course: Course }>(state: State | undefined): State | undefined => {
    const course = state && courseFor(state.course);
    return state && course && { ...state, course };
  };

  target.use = moved(target.use);
  target.lineUp = moved(target.lineUp);
  target.groundRoll = moved(target.groundRoll);
  target.excursion = moved(target.excursion);
  target.landedOn &&= courseFor(target.landedOn);
  occupancy.certain = areasFor(occupancy.certain);
  for (const [former, since] of [...occupancy.since]) {
    occupancy.since.delete(former);
    for (const area of areasFor([former])) occupancy.since.set(area, since);
  }
  const place = occupancy.lastPlace && { ...occupancy.lastPlace, areas: areasFor(occupancy.lastPlace.areas) };
  occupancy.lastPlace = place?.areas.length ? place : undefined;
  target.lost &&= occupancy.lastPlace;
}

import type { Movement, Report } from '@airport-mlat/model';
import { horizontalDistanceM, type Site } from '@airport-mlat/site';
import { Airfield } from './airfield.ts';
import { Flight } from './flight.ts';

/** Tuning: no part of a landing, take-off or go-around needs reports from higher above the airport than this. */
const CEILING_M = 600;
/** Tuning: a flight is taken up by a new track of its address for this long after its last report. */
const REMEMBERED_S = 300;
/** Tuning: that track begins within the distance that this speed covers, or else it is another transponder's. */
const FASTEST_MPS = 130;

/** Turns each second's reports into movements. Each call gives those that are new, or of which more is now known. */
export class MovementLog {
  readonly #airfield: Airfield;
  readonly #ceilingM: number;
  /** By the number of its latest track. */
  readonly #flights = new Map<number, Flight>();
  #changed: Movement[] = [];
  #time = -Infinity;

  constructor(site: Site) {
    this.#airfield = new Airfield(site);
    this.#ceilingM = site.origin.heightM + CEILING_M;
  }

  add(time: number, reports: readonly Report[]): Movement[] {
    this.#forget(time <= this.#time ? Infinity : time - REMEMBERED_S);
    this.#time = time;
    for (const report of reports) {
      if (report.coasting || report.kind === 'vehicle' || report.heightM > this.#ceilingM) continue;
      this.#flightOf(report, reports).add(report);
    }
    for (const flight of this.#flights.values()) flight.review(time);
    return this.#take();
  }

  /** The reports end here. */
  end(): Movement[] {
    this.#forget(Infinity);
    return this.#take();
  }

  #flightOf(report: Report, present: readonly Report[]): Flight {
    const own = this.#flights.get(report.track);
    if (own?.report.address === report.address) return own;
    const earlier = [...this.#flights.values()].find(
      ({ report: last }) =>
        last.address === report.address &&
        last.nonIcao === report.nonIcao &&
        !present.some(({ track, coasting }) => track === last.track && !coasting) &&
        horizontalDistanceM(last, report) <= FASTEST_MPS * (report.time - last.time) + last.errorM + report.errorM,
    );
    if (earlier) this.#flights.delete(earlier.report.track);
    const flight = earlier ?? new Flight(report, this.#airfield, (movement) => this.#changed.push(movement));
    this.#flights.set(report.track, flight);
    return flight;
  }

  #forget(heardBefore: number): void {
    for (const [track, flight] of this.#flights) {
      if (flight.report.time >= heardBefore) continue;
      if (heardBefore < Infinity) flight.review(heardBefore + REMEMBERED_S);
      flight.end();
      this.#flights.delete(track);
    }
  }

  #take(): Movement[] {
    return this.#changed.splice(0);
  }
}

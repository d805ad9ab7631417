import { match, type Placed } from '../packages/lab/src/evaluate/match.ts';
import { spanOf } from '../packages/lab/src/evaluate/samples.ts';
import { SIMULATION_DEFAULTS } from '../packages/lab/src/index.ts';
import { TRUTH_ZONES, type TruthZone } from '../packages/lab/src/zones.ts';
import type { Report } from '../packages/model/src/index.ts';
import type { Outcome } from './tail-trial.ts';

/** Tuning: a cold start is not scored for this long. */
export const WARM_UP_S = 30;
/** Standard (ED-117): on the ground, a report this far off is false. The figure for the air is this project's. */
const FALSE_M = { ground: 50, air: 300 };
/** Tuning: a report misleads when it is this far off, and this many times its `errorM`. */
const MISLEADING = { leastM: 20, times: 3 };
/** Tuning: bad reports of one target this close together are one episode. */
const SAME_EPISODE_S = 5;

const noCounts = (): Counts => ({ reports: 0, falses: 0, misleading: 0, bad: 0, within: 0, due: 0, answered: 0 });

/** `bad` are false or misleading. `due` are the seconds of targets that should have a report. */
export type Counts = Record<'reports' | 'falses' | 'misleading' | 'bad' | 'within' | 'due' | 'answered', number>;

export interface Episode {
  command: string;
  address: string;
  zone: TruthZone;
  /** Since the simulation's start. */
  fromS: number;
  untilS: number;
  reports: number;
  misleading: number;
  /** These are of its worst report. */
  worstM: number;
  errorM: number;
  source: string;
}

const zoneOf = (area: Placed['area']): TruthZone => TRUTH_ZONES.find((zone) => zone === area) ?? 'air';

export class Tally {
  readonly byZone = Object.fromEntries(TRUTH_ZONES.map((zone) => [zone, noCounts()])) as Record<TruthZone, Counts>;
  readonly surface = noCounts();
  readonly #episodes: Episode[] = [];

  /** Gives this run's own counts on the surface. */
  add({ site, truth, reports }: Outcome, command: string): Counts {
    const { start } = SIMULATION_DEFAULTS;
    const { placed, passes } = match(site, truth, reports, {
      from: start + WARM_UP_S,
      until: spanOf(truth)[1],
      holdsEveryTarget: true,
    });
    const own = noCounts();
    const sumsOf = (zone: TruthZone): Counts[] =>
      zone === 'air' ? [this.byZone.air] : [this.byZone[zone], this.surface, own];
    const latest = new Map<string, Episode>();
    for (const { report, area, errorM: offM } of placed) {
      const { address, time, errorM, source = 'mlat' } = report as Report;
      const zone = zoneOf(area);
      const isFalse = offM > (zone === 'air' ? FALSE_M.air : FALSE_M.ground);
      const misleads = offM < Infinity && offM > MISLEADING.leastM && offM > MISLEADING.times * errorM;
      for (const sum of sumsOf(zone)) {
        sum.reports++;
        sum.falses += Number(isFalse);
        sum.misleading += Number(misleads);
        sum.bad += Number(isFalse || misleads);
        sum.within += Number(offM <= errorM);
      }
      if (!isFalse && !misleads) continue;
      const atS = time - start;
      let episode = latest.get(address);
      if (!episode || atS - episode.untilS > SAME_EPISODE_S) {
        episode = {
          command,
          address,
          zone,
          fromS: atS,
          untilS: atS,
          reports: 0,
          misleading: 0,
          worstM: 0,
          errorM,
          source,
        };
        latest.set(address, episode);
        this.#episodes.push(episode);
      }
      episode.untilS = atS;
      episode.reports++;
      episode.misleading += Number(misleads);
      if (offM > episode.worstM) Object.assign(episode, { worstM: offM, errorM, source, zone });
    }
    for (const { area, isDue, answer } of passes.flat()) {
      for (const sum of isDue ? sumsOf(zoneOf(area)) : []) {
        sum.due++;
        sum.answered += Number(answer !== undefined);
      }
    }
    return own;
  }

  /** The surface first, and there the longest, with a misleading report counted twice. */
  worst(most: number): Episode[] {
    const weight = ({ reports, misleading }: Episode): number => reports + misleading;
    const isAir = ({ zone }: Episode): number => Number(zone === 'air');
    return this.#episodes
      .toSorted((a, b) => isAir(a) - isAir(b) || weight(b) - weight(a) || b.worstM - a.worstM)
      .slice(0, most);
  }
}

import { distanceM, InputError, median, roundTo, type Receiver, type Site } from '@airport-mlat/site';
import { without } from './coverage.ts';
import { mastSites, type MastSite } from './mast-sites.ts';
import { hears, LEAST_RECEIVERS, meets, type Antenna, type Predictor } from './predictor.ts';
import type { Cell } from './surface.ts';

export interface Proposal extends Receiver {
  aboveGroundM: number;
  onRoof: boolean;
}

/** Limit: every place is tried against PROBES cells, and the best FINALISTS against JUDGED_CELLS. */
const PROBES = 200;
const FINALISTS = 6;
const JUDGED_CELLS = 4_000;
/**
 * Tuning: a cell that misses its limit costs 1. These are the costs of poorer accuracy, and of missing with a receiver
 * lost.
 */
const ACCURACY_WEIGHT = 0.3;
const LOSS_WEIGHT = 0.3;
/** Tuning: receivers closer than this would share power cuts and shadowing. */
const LEAST_APART_M = 100;

/** How the receivers placed so far cover one cell. */
interface CellCoverage {
  cell: Cell;
  heard: Antenna[];
  /** The antennas that hear it, without the most important one. */
  reduced: Antenna[];
  cost: number;
}

/** A cell's cost. It falls with every improvement, whether or not the limit is met. */
function shortfall(predictor: Predictor, cell: Cell, heard: readonly Antenna[]): number {
  const prediction = predictor.predict(cell, heard);
  const lacking = Math.max(0, LEAST_RECEIVERS - heard.length);
  const poorness = 1 - 1 / (1 + (prediction.errorM / cell.limitM) ** 2);
  return (meets(prediction, cell.limitM) ? 0 : 1) + ACCURACY_WEIGHT * (poorness + lacking);
}

function cellCoverageOf(predictor: Predictor, antennas: readonly Antenna[], cell: Cell): CellCoverage {
  const heard = antennas.filter((antenna) => hears(antenna, cell));
  const whole = shortfall(predictor, cell, heard);
  let worst = { reduced: heard, cost: whole };
  for (const lost of heard) {
    const reduced = without(heard, lost);
    const cost = shortfall(predictor, cell, reduced);
    if (cost > worst.cost) worst = { reduced, cost };
  }
  return { cell, heard, reduced: worst.reduced, cost: whole + LOSS_WEIGHT * worst.cost };
}

/** By how much one more antenna lowers a cell's cost. */
function gainOf(predictor: Predictor, { cell, heard, reduced, cost }: CellCoverage, added: Antenna): number {
  if (!hears(added, cell)) return 0;
  const whole = shortfall(predictor, cell, [...heard, added]);
  return cost - whole - LOSS_WEIGHT * shortfall(predictor, cell, [...reduced, added]);
}

/** Cells in proportion to their cost, so that a small blind spot in a good network is not passed over. */
function probesOf(coverages: readonly CellCoverage[]): CellCoverage[] {
  const step = coverages.reduce((sum, { cost }) => sum + cost, 0) / PROBES;
  const probes: CellCoverage[] = [];
  let due = step / 2;
  for (const coverage of coverages) for (due -= coverage.cost; due < 0; due += step) probes.push(coverage);
  return probes;
}

/** A receiver like most of the site's own, under an id that is free. */
function proposalsFor({ receivers }: Site, predictor: Predictor): (place: MastSite, index: number) => Proposal {
  const clock = receivers.filter((one) => one.clock === 'gps').length * 2 >= receivers.length ? 'gps' : 'free';
  const alike = receivers.filter((one) => one.clock === clock);
  const sigmaNs = median(alike.map((one) => one.sigmaNs));
  const surveyM = median(alike.map((one) => one.surveyM ?? 0));
  const isSampled = alike.filter((one) => one.timing === 'pulses').length * 2 > alike.length;
  const kind = {
    clock,
    sigmaNs,
    ...(surveyM > 0 && { surveyM }),
    ...(isSampled && { timing: 'pulses' as const }),
  } as const;
  const taken = receivers.map(({ id }) => Number(/^NEW(\d+)$/.exec(id)?.[1] ?? 0));
  return ({ point, aboveGroundM, onRoof }, index) => {
    const { lat, lon, heightM } = predictor.terrain.toGeo(...point, aboveGroundM);
    const place = { lat: roundTo(lat, 7), lon: roundTo(lon, 7), heightM: roundTo(heightM, 1) };
    return { id: `NEW${Math.max(...taken) + index + 1}`, ...place, ...kind, aboveGroundM, onRoof };
  };
}

/** Places receivers one by one where each helps most, and then moves each again in the light of the others. */
export function proposeReceivers(
  site: Site,
  predictor: Predictor,
  allCells: readonly Cell[],
  { count, mastM, onProgress }: { count: number; mastM: number; onProgress: (share: number) => void },
): Proposal[] {
  const stride = Math.ceil(allCells.length / JUDGED_CELLS);
  const cells = allCells.filter((_, i) => i % stride === 0);
  const places = mastSites(site.layout, cells, mastM);
  const proposalAt = proposalsFor(site, predictor);
  const antennaAt = (place: MastSite): Antenna => predictor.antennaOf(proposalAt(place, 0));
  const existing = site.receivers.map((receiver) => predictor.antennaOf(receiver));
  const chosen: MastSite[] = [];
  const turns = count > 1 ? 2 * count : 1;
  for (let turn = 0; turn < turns; turn++) {
    const slot = turn % count;
    const others = [...existing, ...chosen.filter((_, i) => i !== slot).map(antennaAt)];
    const coverages = cells.map((cell) => cellCoverageOf(predictor, others, cell));
    const probes = probesOf(coverages);
    const free = places.filter(({ point }) =>
      others.every(({ position: [x, y] }) => distanceM([x, y], point) >= LEAST_APART_M),
    );
    if (free.length === 0) throw new InputError(`There is room for only ${slot} more receivers. Lower --add.`);
    const ranked = bestFirst(free, (place, i) => {
      onProgress((turn + i / free.length) / turns);
      const added = antennaAt(place);
      return probes.reduce((sum, probe) => sum + gainOf(predictor, probe, added) / probe.cost, 0);
    });
    [chosen[slot]] = bestFirst([...chosen.slice(slot, slot + 1), ...ranked.slice(0, FINALISTS)], (place) => {
      const added = antennaAt(place);
      return coverages.reduce((sum, coverage) => sum + gainOf(predictor, coverage, added), 0);
    });
  }
  return chosen.map(proposalAt);
}

function bestFirst<Item>(items: readonly Item[], scoreOf: (item: Item, index: number) => number): Item[] {
  const scored = items.map((item, i) => ({ item, score: scoreOf(item, i) }));
  return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
}

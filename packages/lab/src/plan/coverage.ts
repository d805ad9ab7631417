import { percentile, roundTo } from '@airport-mlat/site';
import { hears, meets, type Antenna, type Prediction, type Predictor } from './predictor.ts';
import { AREAS, type Area, type Cell } from './surface.ts';

export interface CellResult extends Prediction {
  cell: Cell;
  heard: Antenna[];
  /** The antennas whose loss, one at a time, would make this cell miss its limit. */
  needs: Antenna[];
}

/** Shares run from 0 to 1. Errors are 95% radii, and null where there is no fix. */
export interface AreaFigures {
  area: Area;
  cells: number;
  limitM: number;
  meetsShare: number;
  /** After the worst loss of one receiver; null where no single loss changes the share. */
  worstLoss: { receiver: string | null; meetsShare: number };
  ambiguousShare: number;
  noFixShare: number;
  medianErrorM: number | null;
  /** 95% of the area is at least this good. */
  highErrorM: number | null;
}

export interface ReceiverFigures {
  id: string;
  /** Of the whole surface: what it sees, and what would no longer meet the limit without it. */
  seesShare: number;
  neededShare: number;
}

export interface Coverage {
  areas: AreaFigures[];
  receivers: ReceiverFigures[];
}

export function without(antennas: readonly Antenna[], lost: Antenna): Antenna[] {
  return antennas.filter((antenna) => antenna !== lost);
}

/** More antennas never do worse, so where half of them suffice, none of the other half is needed. */
function neededAmong(heard: readonly Antenna[], suffice: (some: readonly Antenna[]) => boolean): Antenna[] {
  const halves = [0, 1].map((half) => heard.filter((_, i) => i % 2 === half));
  return halves.flatMap((half, i) =>
    suffice(halves[1 - i]) ? [] : half.filter((lost) => !suffice(without(heard, lost))),
  );
}

export function surveyCell(predictor: Predictor, antennas: readonly Antenna[], cell: Cell): CellResult {
  const heard = antennas.filter((antenna) => hears(antenna, cell));
  const prediction = predictor.predict(cell, heard);
  const suffice = (some: readonly Antenna[]): boolean => meets(predictor.predict(cell, some), cell.limitM);
  return { cell, heard, needs: meets(prediction, cell.limitM) ? neededAmong(heard, suffice) : [], ...prediction };
}

/** Rounded down, so that nearly all is never given as all. */
export function shareOf<Item>(items: readonly Item[], counts: (item: Item) => boolean): number {
  const count = items.reduce((sum, item) => sum + Number(counts(item)), 0);
  return count === 0 ? 0 : Math.max(1, Math.floor((count * 1e4) / items.length)) / 1e4;
}

export function metresOrNull(errorM: number): number | null {
  return Number.isFinite(errorM) ? roundTo(errorM, 2) : null;
}

/** The antenna that most of these cells depend on, if any does. */
export function mostNeeded(results: readonly CellResult[]): Antenna | undefined {
  const counts = new Map<Antenna, number>();
  for (const { needs } of results) for (const antenna of needs) counts.set(antenna, (counts.get(antenna) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function areaFigures(results: readonly CellResult[]): AreaFigures {
  const { area, limitM } = results[0].cell;
  const lost = mostNeeded(results);
  const errorsM = results.map(({ errorM }) => errorM);
  return {
    area,
    cells: results.length,
    limitM,
    meetsShare: shareOf(results, (result) => meets(result, limitM)),
    worstLoss: {
      receiver: lost?.id ?? null,
      meetsShare: shareOf(results, (result) => meets(result, limitM) && !(lost && result.needs.includes(lost))),
    },
    ambiguousShare: shareOf(results, ({ ambiguous }) => ambiguous),
    noFixShare: shareOf(results, ({ errorM }) => errorM === Infinity),
    medianErrorM: metresOrNull(percentile(errorsM, 0.5)),
    highErrorM: metresOrNull(percentile(errorsM, 0.95)),
  };
}

export function coverageOf(results: readonly CellResult[], antennas: readonly Antenna[]): Coverage {
  const byArea = AREAS.map((area) => results.filter(({ cell }) => cell.area === area));
  return {
    areas: byArea.filter((some) => some.length > 0).map(areaFigures),
    receivers: antennas.map((antenna) => ({
      id: antenna.id,
      seesShare: shareOf(results, ({ heard }) => heard.includes(antenna)),
      neededShare: shareOf(results, ({ needs }) => needs.includes(antenna)),
    })),
  };
}

import type { Movement } from '@airport-mlat/model';
import { csvLine, isoTime, type Cell } from '@airport-mlat/site';

const utc = (time: number | undefined): Cell => (time === undefined ? undefined : isoTime(time));

/** Scripts rely on this order: add only at the end. */
const COLUMNS: Record<string, (movement: Movement) => Cell> = {
  time: ({ time }) => time,
  utc: ({ time }) => utc(time),
  address: ({ address }) => address,
  callsign: ({ callsign }) => callsign,
  movement: ({ movement }) => movement,
  runway: ({ runway }) => runway,
  touchAndGo: ({ touchAndGo }) => touchAndGo,
  ALDT: ({ aldt }) => utc(aldt),
  AIBT: ({ aibt }) => utc(aibt),
  AXIT: ({ axitS }) => axitS,
  AOBT: ({ aobt }) => utc(aobt),
  ATOT: ({ atot }) => utc(atot),
  AXOT: ({ axotS }) => axotS,
  runwayOccupancyS: ({ runwayOccupancyS }) => runwayOccupancyS,
  exit: ({ exit }) => exit,
  entry: ({ entry }) => entry,
  stand: ({ stand }) => stand,
  track: ({ track }) => track,
  nonIcao: ({ nonIcao }) => nonIcao,
};

/** With its header. What is unknown is empty. */
export function movementsCsv(movements: readonly Movement[]): string {
  const rows = movements.map((movement) => Object.values(COLUMNS).map((cell) => cell(movement)));
  return [Object.keys(COLUMNS), ...rows].map(csvLine).join('');
}

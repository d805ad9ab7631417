// The receptions of one transmission, as rows of numbers in one array. They wait a tenth of a second for each other, and
// as objects they would by then be scattered in memory, which makes reading them several times slower.
import type { Reception } from './reception.ts';

/** The columns. NaN stands for a value that was not given. */
export const READING = { sec: 0, ns: 1, rssi: 2, sigmaNs: 3, echoNs: 4, length: 5 } as const;

export type Reading = Pick<Reception, 'sec' | 'ns' | 'rssi' | 'sigmaNs' | 'echoNs'>;

export function putReading(readings: number[], row: number, reading: Reading): void {
  const at = row * READING.length;
  readings[at + READING.sec] = reading.sec;
  readings[at + READING.ns] = reading.ns;
  readings[at + READING.rssi] = reading.rssi ?? NaN;
  readings[at + READING.sigmaNs] = reading.sigmaNs ?? NaN;
  readings[at + READING.echoNs] = reading.echoNs ?? NaN;
}

export function readingsOf(receptions: readonly Reading[]): number[] {
  const readings: number[] = [];
  receptions.forEach((reception, row) => putReading(readings, row, reception));
  return readings;
}

/** What was not given is NaN here too. */
export function readingAt(readings: readonly number[], row: number): Required<Reading> {
  const at = row * READING.length;
  return {
    sec: readings[at + READING.sec],
    ns: readings[at + READING.ns],
    rssi: readings[at + READING.rssi],
    sigmaNs: readings[at + READING.sigmaNs],
    echoNs: readings[at + READING.echoNs],
  };
}

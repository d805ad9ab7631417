// CAT019 edition 1.3: multilateration system status.
import type { ReceiverStatus, ReferenceStatus } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import * as items from './items.ts';
import { extended, flag, record, signed, type Item } from './record.ts';

const PROFILE = ['010', '000', '140', '550', '551', '552', '553', '600', '610', '620'] as const;

const [START_OF_CYCLE, PERIODIC_STATUS] = [1, 2];
/** Standard (ASTERIX CAT019): the count of sensors is one byte. */
export const MOST_SENSORS = 255;
/** Standard (ASTERIX CAT019): the status item has room for four reference transponders. */
const MOST_REFERENCES = 4;

/** Warning, faulted and good. */
const REFERENCE_CODES: Record<ReferenceStatus['state'], number> = { waiting: 1, silent: 2, displaced: 2, ok: 3 };

/** A count, then for each sensor its number and:   spare RS1090 TX1030 TX1090 good online spare spare */
function sensors(receivers: readonly ReceiverStatus[]): Item | undefined {
  const entries = receivers.slice(0, MOST_SENSORS).map(({ state }, i) => {
    const good = state === 'ok' || state === 'calibrating';
    return [i + 1, 0x40 | flag(0x08, good) | flag(0x04, state === 'ok')];
  });
  return entries.length === 0 ? undefined : [entries.length, ...entries.flat()];
}

/** Two to a byte:   first first spare spare second second spare FX */
function referenceTransponders(references: readonly ReferenceStatus[]): Item | undefined {
  const codes = references.slice(0, MOST_REFERENCES).map(({ state }) => REFERENCE_CODES[state]);
  const bytes = [];
  for (let i = 0; i < codes.length; i += 2) bytes.push((codes[i] << 6) | ((codes[i + 1] ?? 0) << 2));
  return bytes.length === 0 ? undefined : extended(bytes);
}

export function cat019CycleStart(source: Item, time: number): Buffer {
  return record(PROFILE, { '010': source, '000': [START_OF_CYCLE], '140': items.timeOfDay(time) });
}

export function cat019Status(source: Item, state: items.SystemState, { origin, geoidM }: Site): Buffer {
  return record(PROFILE, {
    '010': source,
    '000': [PERIODIC_STATUS],
    '140': items.timeOfDay(state.time),
    // NOGO NOGO OVL TSV TTF spare spare spare
    '550': [items.releaseStatus(state) | flag(0x08, items.testTargetFailed(state))],
    '552': sensors(state.receivers),
    '553': referenceTransponders(state.references),
    '600': items.position(origin, 30),
    // The height is above sea level, so it takes the geoid to give it.
    '610': geoidM === undefined ? undefined : signed(4 * (origin.heightM - geoidM), 2),
    '620': geoidM === undefined ? undefined : signed(geoidM, 1),
  });
}

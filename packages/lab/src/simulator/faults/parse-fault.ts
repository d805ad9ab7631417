// A fault as users write it: its type, then keys and values, as in clock-step,receiver=R03,ns=500,at=60
import { InputError } from '@airport-mlat/site';
import type { Fault } from './fault.ts';

/** Limit: the range of each number, wide enough for any real fault. */
const RANGES = {
  at: [0, 1e7],
  until: [0, 1e7],
  ns: [-1e12, 1e12],
  nsPerS: [-1e6, 1e6],
  every: [1, 1e7],
  east: [-200_000, 200_000],
  north: [-200_000, 200_000],
  creep: [0.01, 1000],
  ft: [-1000, 50_000],
  share: [0, 1],
};
const ADDRESS = { pattern: /^[0-9a-f]{6}$/i, wanted: 'six hex digits' };
const TEXTS = {
  receiver: { pattern: /./, wanted: "a receiver's id" },
  reference: ADDRESS,
  address: ADDRESS,
  squawk: { pattern: /^7[567]00$/, wanted: '7500, 7600 or 7700' },
};

type Key = keyof typeof RANGES | keyof typeof TEXTS;

/** The keys that each type needs, and then those that it may have beside `at` and `until`. */
const KEYS: Record<Fault['type'], [Key[], Key[]]> = {
  'clock-step': [['receiver', 'ns'], []],
  'clock-drift': [['receiver', 'nsPerS'], []],
  'counter-reset': [['receiver'], []],
  'lost-samples': [['receiver'], ['every']],
  'dead-receiver': [['receiver'], []],
  'wrong-position': [['receiver', 'east', 'north'], []],
  stall: [['receiver', 'until'], []],
  'silent-reference': [['reference'], []],
  'displaced-reference': [['reference', 'east', 'north'], []],
  'false-adsb': [[], ['address', 'east', 'north', 'creep']],
  'no-integrity': [[], ['address', 'east', 'north']],
  'wild-positions': [[], ['address', 'share']],
  'wrong-altitude': [[], ['address', 'ft']],
  'stuck-on-ground': [[], ['address']],
  'stuck-airborne': [[], ['address']],
  'shared-address': [[], ['address']],
  'non-icao-twin': [[], ['address']],
  'zero-padded-callsign': [[], ['address']],
  'hyphenated-callsign': [[], ['address']],
  emergency: [[], ['address', 'squawk']],
  'garbled-replies': [[], ['share']],
  'fixed-transmitters': [[], []],
  jamming: [[], []],
  spoofing: [[], ['east', 'north']],
};

export const FAULT_TYPES = Object.keys(KEYS) as Fault['type'][];

function valueOf(key: Key, text: string): string | number {
  if (key in TEXTS) {
    const { pattern, wanted } = TEXTS[key as keyof typeof TEXTS];
    if (!pattern.test(text)) throw new InputError(`${key} must be ${wanted}.`);
    return key === 'receiver' ? text : text.toLowerCase();
  }
  const [least, most] = RANGES[key as keyof typeof RANGES];
  const value = text === '' ? NaN : Number(text);
  if (!(value >= least && value <= most)) throw new InputError(`${key} must be a number from ${least} to ${most}.`);
  return value;
}

export function parseFault(text: string): Fault {
  const [name, ...pairs] = text.split(',').map((part) => part.trim());
  const type = FAULT_TYPES.find((known) => known === name);
  if (!type) throw new InputError(`There is no fault "${name}". Choose from ${FAULT_TYPES.join(', ')}.`);
  const [needed, optional] = KEYS[type];
  const allowed = [...new Set<Key>([...needed, ...optional, 'at', 'until'])];
  const given: Partial<Record<Key, string | number>> = {};
  for (const pair of pairs) {
    const [word, ...value] = pair.split('=');
    const key = allowed.find((known) => known === word.trim());
    if (!key) throw new InputError(`${type} has no key "${word}". It takes ${allowed.join(', ')}.`);
    if (key in given) throw new InputError(`${key} is given twice.`);
    given[key] = valueOf(key, value.join('=').trim());
  }
  const missing = needed.filter((key) => !(key in given));
  if (missing.length > 0) throw new InputError(`${type} needs ${missing.map((key) => `${key}=`).join(' and ')}.`);
  const { at = 0, until, ns, every, east, north, creep, ft, ...sameNames } = given;
  if (until !== undefined && until <= at) throw new InputError('until must be later than at.');
  if (given.nsPerS === 0 || ns === 0) throw new InputError(`A ${type} of 0 is no fault.`);
  const offsetM = (east ?? north) === undefined ? undefined : [east ?? 0, north ?? 0];
  const renamed = {
    atS: at,
    untilS: until,
    stepNs: ns,
    everyS: every,
    offsetM,
    creepMps: creep && [creep, 0],
    altitudeFt: ft,
  };
  // KEYS has held the keys to the type.
  return { type, ...sameNames, ...renamed } as Fault;
}

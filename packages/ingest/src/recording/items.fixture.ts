import type { InputItem, Reception } from '@airport-mlat/model';
import fc from 'fast-check';
import type { KnownReceiver } from './items.ts';

export const T0 = 1_790_071_200;

export const RECEIVERS: KnownReceiver[] = [
  { id: 'R01', clock: 'gps' },
  { id: 'Zürich "Süd"', clock: 'gps' },
  { id: '17', clock: 'gps' },
  { id: 'SDR', clock: 'free' },
];

export const reception = (at: number, more: Partial<Reception> = {}): Reception => ({
  at,
  rx: 'R01',
  sec: Math.floor(at),
  ns: 294_106_250.5,
  hex: '5c70dfd19947ed',
  rssi: -23,
  ...more,
});

const decimal = (most: number) =>
  fc.oneof(
    fc.double({ min: 0, max: most, maxExcluded: true, noNaN: true }),
    fc
      .tuple(fc.integer({ min: 0, max: most - 1 }), fc.stringMatching(/^\d{0,6}$/))
      .map(([whole, fraction]) => Number(`${whole}.${fraction}`)),
  );

const timingError = fc.option(
  decimal(1000).filter((ns) => ns > 0),
  { nil: undefined, freq: 2 },
);

export const anyReception: fc.Arbitrary<Reception> = fc
  .record({
    at: fc.option(decimal(2e9), { nil: undefined }),
    rx: fc.constantFrom(...RECEIVERS.map(({ id }) => id)),
    sec: fc.oneof(fc.maxSafeInteger(), fc.integer({ min: T0, max: T0 + 9 })),
    ns: decimal(1e9),
    hex: fc.oneof(fc.stringMatching(/^([0-9a-f]{14}){1,2}$/), fc.stringMatching(/^(0{13}[01]){1,2}$/)),
    rssi: fc.option(
      decimal(100).map((level) => 0 - level),
      { nil: undefined },
    ),
    sigmaNs: timingError,
    echoNs: timingError,
  })
  .filter(({ at, rx }) => at !== undefined || rx !== 'SDR');

export const MARKED_ITEMS: InputItem[] = [
  {
    kind: 'start',
    at: T0,
    firstTrack: 7,
    runwayClosures: { '07/25': true },
    calibration: {
      time: T0 - 9,
      receivers: { R01: { lat: 1, lon: -2, heightM: 3, offsetNs: -41.5, offsetSigmaNs: 0.3, noiseNs: 8 } },
    },
  },
  { kind: 'tick', at: T0 + 0.025 },
  { kind: 'runway', at: T0 + 1, runway: '07/25', closed: false },
  { kind: 'acknowledge', at: T0 + 2, key: 'receiver-silent R01' },
  { kind: 'notice', at: T0 + 3, type: 'overload', state: 'raised', level: 'alarm', text: 'two\nlines' },
];

import type { Equipment } from '../target.ts';

export type MessageKind =
  | 'position'
  | 'velocity'
  | 'identification'
  | 'status'
  | 'squitter'
  | 'all-call-reply'
  | 'air-to-air-reply'
  | 'altitude-reply'
  | 'callsign-reply'
  | 'squawk-reply'
  | 'squawk-and-callsign-reply'
  | 'operational-status';

/** Per second. */
export interface Rate {
  still: number;
  taxiing: number;
  airborne: number;
}

type Rates = Record<Equipment, Partial<Record<MessageKind, Rate>>>;

const rate = (still: number, taxiing: number, airborne: number): Rate => ({ still, taxiing, airborne });

/** Standard (ADS-B version 2): message rates, from J. Sun, The 1090 MHz Riddle. */
const POSITION = rate(0.2, 2, 2);
const IDENTIFICATION = rate(0.1, 0.2, 0.2);

/**
 * Tuning: replies depend on who interrogates. These rates stand for one radar and nearby collision avoidance systems.
 */
export const RATES: Rates = {
  adsb: {
    position: POSITION,
    velocity: rate(0, 0, 2),
    identification: IDENTIFICATION,
    status: rate(0, 0.2, 0.2),
    squitter: rate(1, 0, 1),
    'all-call-reply': rate(0, 0, 0.2),
    'air-to-air-reply': rate(0, 0, 0.3),
    'altitude-reply': rate(0.2, 0.3, 0.3),
    'callsign-reply': rate(0.1, 0.1, 0.1),
    'squawk-reply': rate(0.1, 0.1, 0.1),
  },
  modes: {
    squitter: rate(1, 1, 1),
    'all-call-reply': rate(0, 0, 0.2),
    'air-to-air-reply': rate(0, 0, 0.3),
    'altitude-reply': rate(0.5, 0.8, 0.8),
    'callsign-reply': rate(0.2, 0.2, 0.2),
    'squawk-reply': rate(0.2, 0.2, 0.2),
  },
  vehicle: { position: POSITION, identification: IDENTIFICATION },
};

const MEASURED_REPLIES = {
  'all-call-reply': rate(0, 0, 0.8),
  'air-to-air-reply': rate(0.05, 0.05, 1.1),
  'altitude-reply': rate(0, 0, 1),
  'callsign-reply': rate(0.15, 0.15, 1.5),
  'squawk-and-callsign-reply': rate(0.15, 0.15, 1.2),
};

/**
 * Tuning: what is received then matches real recordings. In the air that is DF17 at 4.3 Hz, DF11 1.7, DF20 1.5, DF21
 * 1.2, DF0 1.1 and DF4 1.0. On the ground it is DF20 and DF21 at 0.3 Hz, and no DF11 beside ADS-B.
 */
export const MEASURED_RATES: Rates = {
  adsb: {
    position: POSITION,
    velocity: rate(0, 0, 2),
    identification: IDENTIFICATION,
    status: rate(0, 0.2, 0.2),
    'operational-status': rate(0.2, 0.4, 0.4),
    squitter: rate(0, 0, 1),
    ...MEASURED_REPLIES,
  },
  modes: { squitter: rate(1, 1, 1), ...MEASURED_REPLIES },
  vehicle: { ...RATES.vehicle, 'operational-status': rate(0.2, 0.4, 0.4) },
};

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
  | 'squawk-reply';

/** Per second. */
export interface Rate {
  still: number;
  taxiing: number;
  airborne: number;
}

const rate = (still: number, taxiing: number, airborne: number): Rate => ({ still, taxiing, airborne });

/** Standard (ADS-B version 2): message rates, from J. Sun, The 1090 MHz Riddle. */
const POSITION = rate(0.2, 2, 2);
const IDENTIFICATION = rate(0.1, 0.2, 0.2);

/**
 * Tuning: replies depend on who interrogates. These rates stand for one radar and nearby collision avoidance systems.
 */
export const RATES: Record<Equipment, Partial<Record<MessageKind, Rate>>> = {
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

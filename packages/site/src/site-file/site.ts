import type { GeoPoint } from '../geodesy.ts';
import type { Layout } from '../layout/layout.ts';
import type { Polygon } from '../plane.ts';

export type ClockKind = 'gps' | 'free';

export interface Receiver extends GeoPoint {
  id: string;
  clock: ClockKind;
  /** Timing noise, 1 sigma: where learning of the real figure starts. */
  sigmaNs: number;
  /** How well its place is known, 1 sigma on each horizontal axis and twice that in height. */
  surveyM?: number;
  /** Where `mlat run` reads it, if not over MQTT. */
  source?: string;
  /** What its times mark: the preamble's first edge, by default, or the mean of all pulses, as from raw I/Q. */
  timing?: 'edge' | 'pulses';
}

/** A transponder at a surveyed place. */
export interface Reference extends GeoPoint {
  address: string;
}

export interface RestrictedArea {
  name: string;
  polygon: Polygon;
  /** Addresses that may enter. */
  allowed: string[];
}

export interface Endpoint {
  host: string;
  port: number;
}

export interface AsterixOutput extends Endpoint {
  /** 20 is multilateration, and brings CAT019 status messages with it. 21 is ADS-B. */
  category: 10 | 20 | 21;
  /** For a multicast group: how many routers a datagram may cross, and the address of the interface to send from. */
  ttl: number;
  interface?: string;
}

/** An output is off where its key is missing. */
export interface Outputs {
  asterix?: { sac: number; sic: number; to: AsterixOutput[] };
  sbs?: Endpoint;
  /** aircraft.json and receiver.json, under /data/ over HTTP, and as files where a folder is given. */
  readsb?: { folder?: string };
  mqtt?: { reports: boolean; events: boolean };
}

export interface SafetyNetSettings {
  /** A runway conflict shows as information, then as an alarm, this long before the aircraft reaches the spot. */
  infoS: number;
  alarmS: number;
  /** How far from a runway's centre line a target counts as on it. Holding positions lie beyond this. */
  runwayMarginM: number;
  /** An accelerating aircraft is rolling for take-off above this speed. */
  takeOffSpeedMps: number;
  /** No aircraft taxis this fast. */
  taxiwayTakeOffSpeedMps: number;
}

/** A site file with its defaults filled in and its layout read. Plain JSON. */
export interface Site {
  id: string;
  name: string;
  origin: GeoPoint;
  /** Mean sea level above the ellipsoid, where known. */
  geoidM?: number;
  rangeM: number;
  layout: Layout;
  receivers: Receiver[];
  references: Reference[];
  /** Names by address. */
  vehicles: Record<string, string>;
  /** The estimator that starts each fix: one of the solver's `methods`. */
  method: string;
  /** By Runway.name. */
  closedRunways: string[];
  restrictedAreas: RestrictedArea[];
  safetyNet: SafetyNetSettings;
  outputs: Outputs;
  /** Nothing is deleted where a figure is missing. */
  retention: { historyDays?: number; recordingDays?: number };
  /** False leaves only positions from times of arrival. */
  adsbTracks: boolean;
  /** By RunwayEnd.designator. With none, no runway is the wrong one. */
  runwaysInUse: string[];
}

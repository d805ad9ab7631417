import type { Emergency } from './report.ts';

/** A position in Compact Position Reporting: 17 bits each of latitude and longitude within a zone. */
export interface CprPosition {
  readonly surface: boolean;
  readonly odd: boolean;
  readonly latBits: number;
  readonly lonBits: number;
  /** The radius within which the sender guarantees it, from the type code; Infinity where it does not. */
  readonly containmentM: number;
  readonly typeCode?: number;
  readonly nicSupplementB?: boolean;
}

/** A sender's own motion over the ground, from an airborne velocity or a surface position. */
export interface AdsbVelocity {
  readonly speedMps: number | undefined;
  /** From true north. On the surface it may be the heading, which in a pushback is against the motion. */
  readonly directionDeg: number | undefined;
  readonly climbMps: number | undefined;
}

/** What ADS-B's operational status says of the sender's positions. */
export interface OperationalStatus {
  readonly version: number;
  /** Navigation accuracy category for position. Version 0 has none. */
  readonly nacp: number | undefined;
  readonly nicSupplementA: boolean;
  /** These two are sent on the surface only. */
  readonly nicSupplementC: boolean | undefined;
  /** Where its GNSS antenna is, or that its positions are already those of the airframe's centre. */
  readonly antenna: { readonly aftOfNoseM: number; readonly rightM: number } | 'applied' | undefined;
  /** The upper end of its class of length. */
  readonly lengthM?: number;
}

/** A Mode S frame's content. A field is undefined where the frame does not give it. */
export interface Message {
  readonly downlinkFormat: number;
  /** The 24 bits that were sent, and bit 24 set where they are not an ICAO address. */
  readonly address: number;
  /**
   * - `checked`: the parity proves the whole frame (DF17, DF18, a DF11 squitter).
   * - `interrogator`: a DF11 reply, with an interrogator's code in the low 7 bits of its parity.
   * - `overlaid`: the address was recovered from the parity, so any corruption yields a wrong address.
   */
  readonly parity: 'checked' | 'interrogator' | 'overlaid';
  /** DF18 TIS-B or ADS-R: a ground station speaking for someone else, so not sent from where the address is. */
  readonly relayed: boolean;
  readonly onGround: boolean | undefined;
  /** Pressure altitude, against 1013.25 hPa. */
  readonly altitudeFt: number | undefined;
  /** 25, or 100 for Gillham code. */
  readonly altitudeStepFt: number | undefined;
  /** Four octal digits. */
  readonly squawk: string | undefined;
  readonly callsign: string | undefined;
  /** ADS-B emitter category, such as A3, or C2 for a service vehicle. */
  readonly category: string | undefined;
  readonly position: CprPosition | undefined;
  readonly velocity?: AdsbVelocity;
  readonly status?: OperationalStatus;
  /** From an airborne velocity: the GNSS height less the pressure altitude. */
  readonly gnssAboveBaroFt?: number;
  /** SPI and the alert condition, from the flight status or an airborne position's surveillance status. */
  readonly ident?: boolean;
  readonly alert?: boolean;
  readonly emergency?: Emergency | 'none';
  /** DF18 type 24, which the fixed transmitters of an airport's own multilateration system send. */
  readonly isSystemStatus?: boolean;
}

export type DecodeRefusal = 'bad-crc' | 'bad-length' | 'unsupported-format';

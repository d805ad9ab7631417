// What operators have decided. docs/development.md says how to add a kind.

/** What every kind of decision has. */
export interface Versioned {
  /** Of two decisions on one subject the higher version holds. A new one is always higher than the one it replaces. */
  readonly version: number;
  /** Who decided it, where users have names. */
  readonly user?: string;
}

export interface Place {
  readonly lat: number;
  readonly lon: number;
}

/** Where a runway lies, whatever it is called. */
export interface Pavement {
  readonly origin: { readonly lat: number; readonly lon: number; readonly heightM: number };
  /** Metres east and north of the origin. */
  readonly ends: readonly [readonly [number, number], readonly [number, number]];
}

/** A runway was closed or reopened. */
export interface RunwayDecision extends Versioned {
  readonly kind: 'runway';
  readonly runway: string;
  readonly closed: boolean;
  /** Without it, the runway is found by its name. */
  readonly pavement?: Pavement;
  /** The site file said the same. It then governs again, whatever it says later. */
  readonly followsSiteFile?: boolean;
  /** An operator knows that this closure matches no runway of the layout. */
  readonly acknowledged?: boolean;
}

/** The runway ends in use were set, all together. With none, no runway is the wrong one. */
export interface RunwaysInUseDecision extends Versioned {
  readonly kind: 'runways-in-use';
  /** Designators, such as 07L. */
  readonly ends: readonly string[];
  /** One for each of `ends`, drawn from that end. Without them, the ends are found by their designators. */
  readonly pavements?: readonly Pavement[];
  /** The site file said the same. It then governs again, whatever it says later. */
  readonly followsSiteFile?: boolean;
  /** An operator knows that one of the ends is not in the layout. */
  readonly acknowledged?: boolean;
}

/** Every taxiway of this name was closed to aircraft, or reopened. */
export interface TaxiwayDecision extends Versioned {
  readonly kind: 'taxiway';
  readonly taxiway: string;
  readonly closed: boolean;
  /** An operator knows that this closure matches no taxiway of the layout. */
  readonly acknowledged?: boolean;
}

/** An area that an operator drew. */
export interface Area {
  readonly name: string;
  /** In order round it, without repeating the first. */
  readonly corners: readonly Place[];
}

/** An area was closed to aircraft, or reopened. Its name identifies it. */
export interface WorkAreaDecision extends Versioned {
  readonly kind: 'work-area';
  readonly name: string;
  readonly closed: boolean;
  /** Needed to close it. */
  readonly corners?: Area['corners'];
}

/** The event types that can be inhibited. */
export const INHIBITABLE_ALERTS = [
  'runway-conflict',
  'closed-runway',
  'closed-taxiway',
  'work-area',
  'restricted-area',
  'taxiway-take-off',
  'wrong-runway',
  'wrong-surface',
  'runway-excursion',
] as const;

/** An alert that is not raised in one place. It has either `runways` or `area`. */
export interface Inhibition {
  readonly alert: (typeof INHIBITABLE_ALERTS)[number];
  /** Two runways' names. Only for `runway-conflict`, between an aircraft that uses one and one that uses the other. */
  readonly runways?: readonly [string, string];
  /** For targets in it. Of a conflict, it is the obstacle that must be in it. */
  readonly area?: Area;
  readonly user?: string;
}

/** An alert was inhibited or restored. The alert and the pair, or the area's name, identify the inhibition. */
export interface InhibitDecision extends Versioned, Omit<Inhibition, 'area'> {
  readonly kind: 'inhibit';
  readonly inhibited: boolean;
  /** Its corners are needed to inhibit. */
  readonly area?: Pick<Area, 'name'> & Partial<Area>;
}

/** A lost target was dropped. It is not named by its track number, which differs from server to server. */
export interface DropDecision extends Versioned {
  readonly kind: 'drop';
  /** The `LostTarget`'s `report.address` and `since`. */
  readonly address: string;
  readonly since: number;
}

/** A receiver was taken out for maintenance, or put back. */
export interface MaintenanceDecision extends Versioned {
  readonly kind: 'maintenance';
  readonly receiver: string;
  readonly out: boolean;
}

export type Decision =
  | RunwayDecision
  | RunwaysInUseDecision
  | TaxiwayDecision
  | WorkAreaDecision
  | InhibitDecision
  | DropDecision
  | MaintenanceDecision;

/** An area that is closed to aircraft. */
export interface WorkArea extends Area {
  readonly user?: string;
}

/** What holds now: the site file, with the operators' decisions over it. */
export interface InForce {
  readonly closedRunways: readonly string[];
  readonly runwaysInUse?: readonly string[];
  readonly closedTaxiways?: readonly string[];
  readonly workAreas?: readonly WorkArea[];
  readonly inhibitions?: readonly Inhibition[];
  readonly dropped?: readonly Pick<DropDecision, 'address' | 'since'>[];
  readonly inMaintenance?: readonly MaintenanceDecision[];
}

// What operators have decided. docs/development.md says how to add a kind.

/** What every kind of decision has. */
export interface Versioned {
  /** Of two decisions on one subject the higher version holds. A new one is always higher than the one it replaces. */
  readonly version: number;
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

export type Decision = RunwayDecision;

/** What holds now: the site file, with the operators' decisions over it. */
export interface InForce {
  readonly closedRunways: readonly string[];
}

export interface RunwayStatus {
  readonly name: string;
  readonly closed: boolean;
  /** Tracks on it. */
  readonly occupants: readonly number[];
}

/** What the safety net adds to a picture. */
export interface Situation {
  readonly runways: readonly RunwayStatus[];
}

// What the pipeline is fed. A recording holds these one a line, under the same keys.

/** One receiver's copy of one frame. */
export interface Reception {
  kind?: undefined;
  /** When it reached the server, Unix seconds. A recording may lack it where all clocks are GPS. */
  at: number | undefined;
  /** A receiver of the site. */
  rx: string;
  /** The start of the preamble by the receiver's own clock: whole seconds, and 0 ≤ ns < 1e9. */
  sec: number;
  ns: number;
  /** 14 or 28 lower-case hex digits. */
  hex: string;
  rssi?: number;
}

/** Moves time on while nothing is heard. */
export interface Tick {
  kind: 'tick';
  at: number;
}

/** What has been learned of one GPS receiver. */
export interface ReceiverCalibration {
  /** Where it stood. The figures are dropped if the site file has since moved it. */
  lat: number;
  lon: number;
  heightM: number;
  offsetNs: number;
  offsetSigmaNs: number;
  noiseNs: number;
}

export interface Calibration {
  /** When it was taken, Unix seconds. */
  time: number;
  /** By receiver id. */
  receivers: Record<string, ReceiverCalibration>;
}

/** The state that a run began from. It starts the pipeline afresh. */
export interface Start {
  kind: 'start';
  at: number;
  /** Heads each later file of a rotating recording, and counts only where a replay begins with it. */
  continued?: boolean;
  /** So that track numbers stay unique in a database across restarts. */
  firstTrack: number;
  calibration?: Calibration;
  /** What operators had closed (true) or reopened (false), by runway name, over the site file's word. */
  runwayClosures?: Record<string, boolean>;
}

/** An operator closed or reopened a runway. */
export interface RunwayChange {
  kind: 'runway';
  at: number;
  runway: string;
  closed: boolean;
}

/** An operator acknowledged the alarm with this key. */
export interface Acknowledgement {
  kind: 'acknowledge';
  at: number;
  key: string;
}

/** Trouble that only the live service can see, such as a full disk. It becomes an event. */
export interface Notice {
  kind: 'notice';
  at: number;
  type: string;
  state: 'raised' | 'cleared';
  level: 'info' | 'alarm';
  text: string;
}

export type OperatorAction = Omit<RunwayChange, 'at'> | Omit<Acknowledgement, 'at'>;

export type InputItem = Reception | Tick | Start | RunwayChange | Acknowledgement | Notice;

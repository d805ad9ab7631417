// What the server and the pages say to each other. docs/http-api.md describes it for other clients.
import type {
  ActiveAlarm,
  Counts,
  Evidence,
  ReceiverStatus,
  ReferenceStatus,
  Report,
  Situation,
  UnplacedSender,
} from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Identity } from './roles.ts';

/** Where pictures come from: receivers, a recording, or nowhere, as only a database is shown. */
export type Source = 'live' | 'replay' | 'archive';

/** What a page may know of the site. Where its feeds go is left out. */
export type PublicSite = Pick<
  Site,
  | 'id'
  | 'name'
  | 'origin'
  | 'geoidM'
  | 'rangeM'
  | 'layout'
  | 'receivers'
  | 'references'
  | 'vehicles'
  | 'restrictedAreas'
>;

export interface SiteDescription {
  site: PublicSite;
  source: Source;
  /** Whether alarms can be acknowledged and runways closed. */
  takesActions: boolean;
  hasHistory: boolean;
  user: Identity;
}

export interface LoginKinds {
  takesToken: boolean;
  takesUsers: boolean;
}

/** One second as the map shows it, live or from history. */
export interface MapPicture extends Situation {
  time: number;
  reports: readonly Report[];
  alarms: readonly ActiveAlarm[];
  receivers: readonly Pick<ReceiverStatus, 'id' | 'state'>[];
  references: readonly ReferenceStatus[];
  /** Missing in playback. */
  unplaced?: readonly UnplacedSender[];
}

/**
 * waiting: nothing has been heard yet. silent: the receivers' messages have stopped. stalled: the pipeline gives no
 * pictures. ended: a replay is over.
 */
export type FeedState = 'ok' | 'waiting' | 'silent' | 'stalled' | 'ended';

export type ServerMessage =
  | ({ type: 'hello' } & SiteDescription)
  | { type: 'picture'; picture: MapPicture }
  | { type: 'evidence'; track: number; evidence: Evidence }
  | { type: 'pulse'; feed: FeedState };

/** Asks for one track's evidence with each picture, or for none. */
export interface ClientMessage {
  type: 'select';
  track?: number;
}

/** Tuning: the interval of the server's heartbeat. A page that misses several knows that the connection is lost. */
export const PULSE_MS = 500;

export interface StoredPictures {
  pictures: MapPicture[];
  /** The first stored second after those asked for, and the last of all. */
  next?: number;
  last?: number;
}

/** Limit: a whole day. `mlat export` has no limit. */
export const LONGEST_EXPORT_S = 86_400;

/**
 * Tuning: the upper ends of the classes of a fix's 95% radius. Then come one class for worse, and one for no fix at
 * all.
 */
export const QUALITY_LIMITS_M = { surface: [3, 7.5, 12, 25], airborne: [20, 40, 150, 350] };

export type QualityLayer = keyof typeof QUALITY_LIMITS_M;

export interface QualityGrid {
  cellM: number;
  /** Column and row, counted east and north from the origin, and the class of the median fix there. */
  cells: [column: number, row: number, qualityClass: number][];
}

/** Each series has a value for each of `times`, or null where it was unknown. */
export type Series = (number | null)[];

export const RECEIVER_MEASURES = ['messagesPerS', 'offsetNs', 'residualNs', 'rejectedShare'] as const;

export type ReceiverMeasure = (typeof RECEIVER_MEASURES)[number];

export interface Trends {
  times: number[];
  receivers: Record<string, Record<ReceiverMeasure, Series>>;
  /** From a transmission's last reception arriving to its track's update. */
  latencyMs: { median: Series; p99: Series };
}

export interface EngineeringView {
  feed: FeedState;
  /** Missing until there has been a picture. A database holds no counts. */
  latest?: {
    time: number;
    receivers: readonly ReceiverStatus[];
    references: readonly ReferenceStatus[];
    counts?: Counts;
  };
  alarms: readonly ActiveAlarm[];
  /** What each key of the counts' `dropped` and `noFix` means. */
  reasons: Record<string, string>;
  trends: Trends;
  quality: Record<QualityLayer, QualityGrid>;
}

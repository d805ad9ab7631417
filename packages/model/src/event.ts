import type { Place } from './decision.ts';

/** Something that is wrong, or worth knowing, for as long as it lasts. */
export interface Condition {
  /** Names this condition from its raising to its clearing. */
  readonly key: string;
  readonly type: string;
  readonly level: 'info' | 'alarm';
  readonly text: string;
  readonly receiver?: string;
  readonly addresses?: readonly string[];
  readonly tracks?: readonly number[];
  readonly runway?: string;
  /** It rests on a target that has fallen silent and is held at its last place. */
  readonly lost?: true;
  /** It rests on an ADS-B position that no times of arrival bear out. */
  readonly unverified?: true;
  /** Whole seconds until the targets meet, or the arrival is at the threshold. On an active alarm it is kept current. */
  readonly timeLeftS?: number;
  /** Where help is needed, or where a lost target is held. */
  readonly place?: Place;
}

/** An acknowledgement is an info event of type `acknowledged`, with the key of its alarm. */
export interface SurveillanceEvent extends Condition {
  readonly time: number;
  readonly state: 'raised' | 'cleared';
  /** Who did it, where the event records an operator's action. */
  readonly user?: string;
}

export interface ActiveAlarm extends Condition {
  /** When it was first raised, at either level. */
  readonly since: number;
  /** When it became an alarm. Missing while it is information. */
  readonly alarmSince?: number;
  readonly acknowledged: boolean;
}

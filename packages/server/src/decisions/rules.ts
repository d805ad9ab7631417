import type { Condition, Decision } from '@airport-mlat/model';

/** An event's or an alarm's content. */
export type Remark = Omit<Condition, 'level'>;

/** What one kind of decision means on one site. It has no state. */
export interface Rules<Kind extends Decision> {
  /** The same decision in this site's names. Its version stays. */
  localise(decision: Kind): Kind;
  /** Of a localised decision: what it is about. Unique among all kinds. */
  subjectOf(decision: Kind): string;
  /** Of two decisions with one version the higher rank holds, so that all servers choose alike. */
  rankOf(decision: Kind): number;
  /** A decision of an earlier run, fitted to today's site file, and what operators should be told of that. */
  restore(decision: Kind): { decision: Kind; remark?: Remark };
  /** Nothing if `after` changes nothing that is in force. */
  describeChange(before: Kind | undefined, after: Kind, isByOperator: boolean): Remark | undefined;
  /** For a decision that cannot be applied to this site, until it is acknowledged. */
  alarmOf(decision: Kind): Remark | undefined;
}

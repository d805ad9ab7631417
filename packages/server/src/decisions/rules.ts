import type { Condition, Decision } from '@airport-mlat/model';

/** An event's or an alarm's content. */
export type Remark = Omit<Condition, 'level'>;

/** What one kind of decision means on one site. It has no state. */
export interface Rules<Kind extends Decision> {
  /** An operator's request, as it is kept. */
  draft(request: Kind): Kind;
  /** The same decision in this site's names. Its version stays. */
  localise(decision: Kind): Kind;
  /** Of a localised decision: what it is about. Unique among all kinds. */
  subjectOf(decision: Kind): string;
  /** Of two decisions with one version the higher rank holds, so that all servers choose alike. */
  rankOf(decision: Kind): number;
  /** A decision of an earlier run, fitted to today's site file, and what operators should be told of that. */
  restore(decision: Kind): { decision: Kind; remark?: Remark };
  /** Nothing if `after` changes nothing that is in force. `by` names the operator, and is missing if it is no news. */
  describeChange(before: Kind | undefined, after: Kind, by: string | undefined): Remark | undefined;
  /** For a decision that cannot be applied to this site, until it is acknowledged. */
  alarmOf(decision: Kind): Remark | undefined;
  /** Whether it is kept only so that the decision that it replaced cannot come back from another server. */
  isSpent(decision: Kind): boolean;
}

/** For a kind that the site file says nothing of, and that holds as it is on any layout. */
export abstract class PlainRules<Kind extends Decision> implements Rules<Kind> {
  abstract subjectOf(decision: Kind): string;
  abstract rankOf(decision: Kind): number;
  abstract describeChange(before: Kind | undefined, after: Kind, by: string | undefined): Remark | undefined;
  abstract isSpent(decision: Kind): boolean;

  draft(request: Kind): Kind {
    return request;
  }

  localise(decision: Kind): Kind {
    return decision;
  }

  restore(decision: Kind): { decision: Kind } {
    return { decision };
  }

  readonly alarmOf: Rules<Kind>['alarmOf'] = () => undefined;
}

export function closureText(what: string, closed: boolean, by: string | undefined): string {
  return by === undefined
    ? `${what} is ${closed ? 'closed' : 'open'}, as on another server`
    : `${what} ${closed ? 'closed' : 'reopened'} by ${by}`;
}

export function credit(by: string | undefined): string {
  return by === undefined ? ', as on another server' : ` by ${by}`;
}

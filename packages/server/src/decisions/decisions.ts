// What operators have decided, as one last-writer-wins register for each subject. Merging gives the same result in any
// order and any number of times, so every server decides at once and all come to agree.
//
//   version = max(time in ms, version of the decision replaced + 1)
//
// This is a hybrid logical clock: the time orders only decisions that were made without knowledge of each other.
import type { Decision, DecisionRequest, InForce, RunwayChange, Start } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Remark, Rules } from './rules.ts';
import { RunwayRules } from './runway-rules.ts';

/** A decision that was taken in, and the one that it replaced. */
export interface Change {
  readonly before: Decision | undefined;
  readonly after: Decision;
}

export type StartingDecisions = Pick<Start, 'decisions' | 'runwayClosures'>;

export class Decisions {
  /** What operators should be told of how the starting decisions were fitted to the site. */
  readonly remarks: readonly Remark[];
  readonly #rules: { runway: RunwayRules };
  readonly #bySubject = new Map<string, Decision>();

  constructor(site: Site, { decisions, runwayClosures = {} }: StartingDecisions = {}) {
    this.#rules = { runway: new RunwayRules(site) };
    const stored =
      decisions ??
      Object.entries(runwayClosures).map(([runway, closed]): Decision => ({
        kind: 'runway',
        runway,
        closed,
        version: 0,
      }));
    const restored = stored.map((decision) => this.#rulesOf(decision).restore(decision));
    for (const { decision } of restored) this.merge(decision);
    this.remarks = restored.flatMap(({ remark }) => remark ?? []);
  }

  /** The value that is stored, recorded and sent to other servers. */
  all(): Decision[] {
    return [...this.#bySubject.values()];
  }

  inForce(): InForce {
    return { closedRunways: this.#rules.runway.closedRunways((subject) => this.#bySubject.get(subject)) };
  }

  /** One for each decision that cannot be applied to this site and has not been acknowledged. */
  alarms(): Remark[] {
    return this.all().flatMap((decision) => this.#rulesOf(decision).alarmOf(decision) ?? []);
  }

  describe({ before, after }: Change, isRestored = false): Remark | undefined {
    return this.#rulesOf(after).describeChange(before, after, !isRestored && after.version !== before?.version);
  }

  /** A new decision. It replaces the one on its subject, whatever the time. */
  decide(request: DecisionRequest, timeS: number): Change | undefined {
    const rules = this.#rulesOf(request);
    const draft = rules.localise(this.#rules.runway.draft(request.runway, request.closed));
    const replaced = this.#bySubject.get(rules.subjectOf(draft));
    return this.merge({ ...draft, version: Math.max(Math.round(timeS * 1000), (replaced?.version ?? 0) + 1) });
  }

  /** A line of the pipeline's input. One without a version is a new decision. */
  take({ at, version, ...line }: RunwayChange): Change | undefined {
    delete line.restored;
    return version === undefined ? this.decide(line, at) : this.merge({ ...line, version });
  }

  /** Ends one of `alarms()`. The decision is kept, as another server's layout or a later one may match it. */
  acknowledge(key: string): Change | undefined {
    const decision = this.#bySubject.get(key);
    return decision && this.merge({ ...decision, acknowledged: true });
  }

  /** Takes in a decision that was made elsewhere, unless it is known or has been replaced. */
  merge(decision: Decision): Change | undefined {
    const rules = this.#rulesOf(decision);
    const after = rules.localise(decision);
    const subject = rules.subjectOf(after);
    const before = this.#bySubject.get(subject);
    if (before && (after.version - before.version || rules.rankOf(after) - rules.rankOf(before)) <= 0) return undefined;
    this.#bySubject.set(subject, after);
    return { before, after };
  }

  #rulesOf({ kind }: Pick<Decision, 'kind'>): Rules<Decision> {
    return this.#rules[kind];
  }
}

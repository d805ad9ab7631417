// What operators have decided, as one last-writer-wins register for each subject. Merging gives the same result in any
// order and any number of times, so every server decides at once and all come to agree.
//
//   version = max(time in ms, version of the decision replaced + 1)
//
// This is a hybrid logical clock: the time orders only decisions that were made without knowledge of each other.
import type { Decision, DecisionLine, DecisionRequest, InForce, InputItem, Start } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { DropRules } from './drop-rules.ts';
import { InhibitRules } from './inhibit-rules.ts';
import { MaintenanceRules } from './maintenance-rules.ts';
import type { Remark, Rules } from './rules.ts';
import { RunwayRules } from './runway-rules.ts';
import { RunwaysInUseRules } from './runways-in-use-rules.ts';
import { TaxiwayRules } from './taxiway-rules.ts';
import { WorkAreaRules } from './work-area-rules.ts';

/** Limit: the oldest spent decisions beyond this many are forgotten, as all must fit one message between servers. */
const MOST_SPENT = 64;

/** A decision that was taken in, and the one that it replaced. */
export interface Change {
  readonly before: Decision | undefined;
  readonly after: Decision;
}

export type StartingDecisions = Pick<Start, 'decisions' | 'runwayClosures'>;

export function isDecisionLine(item: InputItem): item is DecisionLine {
  const { kind } = item;
  return kind !== undefined && kind !== 'tick' && kind !== 'start' && kind !== 'acknowledge' && kind !== 'notice';
}

export class Decisions {
  /** What operators should be told of how the starting decisions were fitted to the site. */
  readonly remarks: readonly Remark[];
  readonly #rules: {
    runway: RunwayRules;
    'runways-in-use': RunwaysInUseRules;
    taxiway: TaxiwayRules;
    'work-area': WorkAreaRules;
    inhibit: InhibitRules;
    drop: DropRules;
    maintenance: MaintenanceRules;
  };
  readonly #bySubject = new Map<string, Decision>();
  #inForce: Required<InForce> | undefined;

  constructor(site: Site, { decisions, runwayClosures = {} }: StartingDecisions = {}) {
    this.#rules = {
      runway: new RunwayRules(site),
      'runways-in-use': new RunwaysInUseRules(site),
      taxiway: new TaxiwayRules(site),
      'work-area': new WorkAreaRules(),
      inhibit: new InhibitRules(),
      drop: new DropRules(site),
      maintenance: new MaintenanceRules(),
    };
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

  /** These decisions, fitted to a changed site as they would be at a restart. */
  on(site: Site): Decisions {
    return new Decisions(site, { decisions: this.all() });
  }

  /** The value that is stored, recorded and sent to other servers. */
  all(): Decision[] {
    return [...this.#bySubject.values()];
  }

  /** The same object until something changes. */
  inForce(): Required<InForce> {
    const rules = this.#rules;
    return (this.#inForce ??= {
      closedRunways: rules.runway.closedRunways(this.#ofKind('runway')),
      runwaysInUse: rules['runways-in-use'].endsInUse(this.#ofKind('runways-in-use').at(0)),
      closedTaxiways: rules.taxiway.closedTaxiways(this.#ofKind('taxiway')),
      workAreas: rules['work-area'].workAreas(this.#ofKind('work-area')),
      inhibitions: rules.inhibit.inhibitions(this.#ofKind('inhibit')),
      dropped: this.#ofKind('drop'),
      inMaintenance: this.#ofKind('maintenance').filter(({ out }) => out),
    });
  }

  /** One for each decision that cannot be applied to this site and has not been acknowledged. */
  alarms(): Remark[] {
    return this.all().flatMap((decision) => this.#rulesOf(decision).alarmOf(decision) ?? []);
  }

  describe({ before, after }: Change, isRestored = false): Remark | undefined {
    const isNews = !isRestored && after.version !== before?.version;
    return this.#rulesOf(after).describeChange(before, after, isNews ? (after.user ?? 'an operator') : undefined);
  }

  /** A new decision. It replaces the one on its subject, whatever the time. */
  decide(request: DecisionRequest, timeS: number): Change | undefined {
    const rules = this.#rulesOf(request);
    const draft = rules.localise(rules.draft({ ...request, version: 0 }));
    const replaced = this.#bySubject.get(rules.subjectOf(draft));
    return this.merge({ ...draft, version: Math.max(Math.round(timeS * 1000), (replaced?.version ?? 0) + 1) });
  }

  /** A line of the pipeline's input. One without a version is a new decision. */
  take({ at, version, ...line }: DecisionLine): Change | undefined {
    delete line.restored;
    return version === undefined ? this.decide(line, at) : this.merge({ ...line, version });
  }

  /** Ends one of `alarms()`. The decision is kept, as another server's layout or a later one may match it. */
  acknowledge(key: string): Change | undefined {
    const decision = this.#bySubject.get(key);
    if (!decision || !this.#rulesOf(decision).alarmOf(decision)) return undefined;
    return this.merge({ ...decision, acknowledged: true } as Decision);
  }

  /** Takes in a decision that was made elsewhere, unless it is known or has been replaced. */
  merge(decision: Decision): Change | undefined {
    const rules = this.#rulesOf(decision);
    const after = rules.localise(decision);
    const subject = rules.subjectOf(after);
    const before = this.#bySubject.get(subject);
    if (before && (after.version - before.version || rules.rankOf(after) - rules.rankOf(before)) <= 0) return undefined;
    this.#bySubject.set(subject, after);
    this.#inForce = undefined;
    this.#forgetSpent();
    return this.#bySubject.has(subject) || before ? { before, after } : undefined;
  }

  #forgetSpent(): void {
    const spent = [...this.#bySubject].filter(([, decision]) => this.#rulesOf(decision).isSpent(decision));
    spent.sort(([subject, a], [other, b]) => b.version - a.version || (subject < other ? -1 : 1));
    for (const [subject] of spent.slice(MOST_SPENT)) this.#bySubject.delete(subject);
  }

  #ofKind<Kind extends Decision['kind']>(kind: Kind): Extract<Decision, { kind: Kind }>[] {
    return this.all().filter((decision): decision is Extract<Decision, { kind: Kind }> => decision.kind === kind);
  }

  #rulesOf({ kind }: Pick<Decision, 'kind'>): Rules<Decision> {
    return this.#rules[kind];
  }
}

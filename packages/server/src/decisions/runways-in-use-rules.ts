import type { RunwaysInUseDecision } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { designatorOn, pavementOf } from './pavement.ts';
import { credit, type Remark, type Rules } from './rules.ts';

const SUBJECT = 'runways-in-use';

/** The ends in use. Like closures they belong to the pavement, as a layout may rename a runway. */
export class RunwaysInUseRules implements Rules<RunwaysInUseDecision> {
  readonly #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  endsInUse(decision: RunwaysInUseDecision | undefined): readonly string[] {
    if (!decision || decision.followsSiteFile) return this.#site.runwaysInUse;
    return this.#designatorsOf(decision).flatMap((end) => end ?? []);
  }

  draft({ kind, ends, version, user }: RunwaysInUseDecision): RunwaysInUseDecision {
    const pavements = ends.flatMap((end) =>
      this.#site.layout.runways.flatMap((runway) => {
        const at = runway.ends.findIndex(({ designator }) => designator === end);
        return at < 0 ? [] : pavementOf({ ...runway, ends: [runway.ends[at], runway.ends[1 - at]] }, this.#site);
      }),
    );
    return {
      kind,
      ends,
      version,
      user,
      pavements: pavements.length === ends.length ? pavements : undefined,
      followsSiteFile: listed(ends) === listed(this.#site.runwaysInUse) || undefined,
    };
  }

  localise(decision: RunwaysInUseDecision): RunwaysInUseDecision {
    return decision;
  }

  subjectOf(): string {
    return SUBJECT;
  }

  /** Neither is the safer, so any order will do that is the same on every server. */
  rankOf({ ends, acknowledged }: RunwaysInUseDecision): number {
    const hash = [...listed(ends)].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 2 ** 31, 0);
    return 2 * hash + Number(acknowledged === true);
  }

  restore(decision: RunwaysInUseDecision): { decision: RunwaysInUseDecision } {
    return { decision };
  }

  describeChange(
    before: RunwaysInUseDecision | undefined,
    after: RunwaysInUseDecision,
    by: string | undefined,
  ): Remark | undefined {
    const ends = listed(this.endsInUse(after));
    if (ends === listed(this.endsInUse(before))) return undefined;
    return { key: `${SUBJECT}:set`, type: SUBJECT, text: `Runways in use set to ${ends || 'none'}${credit(by)}` };
  }

  alarmOf(decision: RunwaysInUseDecision): Remark | undefined {
    if (decision.followsSiteFile || decision.acknowledged) return undefined;
    const gone = decision.ends[this.#designatorsOf(decision).indexOf(undefined)];
    if (gone === undefined) return undefined;
    const text = `Runway ${gone} was in use, and the layout no longer has that runway. Set the runways in use again.`;
    return { key: SUBJECT, type: 'closure-unmatched', text };
  }

  isSpent(): boolean {
    return false;
  }

  #designatorsOf({ ends, pavements }: RunwaysInUseDecision): (string | undefined)[] {
    if (pavements) return pavements.map((pavement) => designatorOn(pavement, this.#site));
    const known = this.#site.layout.runways.flatMap((runway) => runway.ends.map(({ designator }) => designator));
    return ends.map((end) => (known.includes(end) ? end : undefined));
  }
}

function listed(ends: readonly string[]): string {
  return [...ends].sort().join(', ');
}

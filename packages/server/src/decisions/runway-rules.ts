import type { RunwayDecision } from '@airport-mlat/model';
import type { Runway, Site } from '@airport-mlat/site';
import { pavementOf, runwayOn } from './pavement.ts';
import { closureText, type Remark, type Rules } from './rules.ts';

/** Closures and reopenings. They belong to the pavement, as a layout may rename a runway. */
export class RunwayRules implements Rules<RunwayDecision> {
  readonly #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  draft({ kind, runway, closed, version, user }: RunwayDecision): RunwayDecision {
    return { kind, runway, closed, version, user, followsSiteFile: closed === this.#isClosed(runway) || undefined };
  }

  closedRunways(decisions: readonly RunwayDecision[]): string[] {
    const bySubject = new Map(decisions.map((decision) => [this.subjectOf(decision), decision]));
    const names = this.#site.layout.runways.map(({ name }) => name);
    return names.filter((name) => this.#isClosed(name, bySubject.get(`runway-status:${name}`)));
  }

  localise(decision: RunwayDecision): RunwayDecision {
    const runway = this.#runwayOf(decision);
    if (!runway) return decision;
    return { ...decision, runway: runway.name, pavement: pavementOf(runway, this.#site), acknowledged: undefined };
  }

  subjectOf(decision: RunwayDecision): string {
    if (this.#runwayOf(decision)) return `runway-status:${decision.runway}`;
    // Other pavement may have this name now.
    return `closure-unmatched:${decision.runway}:${decision.pavement?.ends.flat().map(Math.round).join() ?? ''}`;
  }

  /** The safer decision is the higher. */
  rankOf({ closed, followsSiteFile, acknowledged }: RunwayDecision): number {
    if (followsSiteFile) return 1;
    if (!closed) return 0;
    return acknowledged ? 3 : 2;
  }

  restore(stored: RunwayDecision): { decision: RunwayDecision; remark?: Remark } {
    const decision = this.localise(stored);
    const { runway, closed, followsSiteFile } = decision;
    // A reopening ends with the site file's closure, so that it cannot hide one that the file gains later.
    if (!closed && !this.#isClosed(runway)) return { decision: { ...decision, followsSiteFile: true } };
    if (runway === stored.runway || followsSiteFile) return { decision };
    const text = `Runway ${stored.runway} is now called ${runway}, and stays ${closed ? 'closed' : 'open'}`;
    return { decision, remark: { key: `runway-renamed:${runway}`, type: 'runway-renamed', text, runway } };
  }

  describeChange(
    before: RunwayDecision | undefined,
    after: RunwayDecision,
    by: string | undefined,
  ): Remark | undefined {
    const { runway } = after;
    const closed = this.#isClosed(runway, after);
    if (!this.#runwayOf(after) || closed === this.#isClosed(runway, before)) return undefined;
    const text = closureText(`Runway ${runway}`, closed, by);
    return { key: this.subjectOf(after), type: 'runway-status', text, runway };
  }

  alarmOf(decision: RunwayDecision): Remark | undefined {
    const { runway, closed, followsSiteFile, acknowledged } = decision;
    if (!closed || followsSiteFile || acknowledged || this.#runwayOf(decision)) return undefined;
    const text = `Runway ${runway} was closed, and the layout no longer has that runway. Check which runways must be closed.`;
    return { key: this.subjectOf(decision), type: 'closure-unmatched', text };
  }

  isSpent(): boolean {
    return false;
  }

  #isClosed(name: string, decision?: RunwayDecision): boolean {
    return decision && !decision.followsSiteFile ? decision.closed : this.#site.closedRunways.includes(name);
  }

  #runwayOf({ runway, pavement }: RunwayDecision): Runway | undefined {
    return pavement ? runwayOn(pavement, this.#site) : this.#site.layout.runways.find(({ name }) => name === runway);
  }
}

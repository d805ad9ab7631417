import type { Decision, InForce, OperatorAction } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { HistoryWriter } from '@airport-mlat/store';
import type { Announcement } from '../service/live-source.ts';
import { Decisions, type Change } from './decisions.ts';

export interface LiveDecisionsOptions {
  site: Site;
  now(): number;
  stored?: readonly Decision[];
  history?: Pick<HistoryWriter, 'saveDecisions'>;
  /** Gives a line to this server's pipeline, and so to its recording. */
  announce(line: Announcement): void;
}

/** The owner of a running server's decisions. Each change is stored at once, and goes to the pipeline as a line. */
export class LiveDecisions {
  #decisions: Decisions;
  readonly #options: LiveDecisionsOptions;
  readonly #startedAtMs: number;

  constructor(options: LiveDecisionsOptions) {
    this.#options = options;
    this.#startedAtMs = options.now() * 1000;
    this.#decisions = new Decisions(options.site, { decisions: options.stored });
    if (options.stored) options.history?.saveDecisions(this.all());
  }

  changeSite(site: Site): void {
    this.#decisions = this.#decisions.on(site);
    this.#options.history?.saveDecisions(this.all());
  }

  all(): Decision[] {
    return this.#decisions.all();
  }

  inForce(): InForce {
    return this.#decisions.inForce();
  }

  /** The action always takes effect. Returns why it is not stored yet, if it is not. */
  act(action: OperatorAction): string | undefined {
    if (action.kind === 'acknowledge') this.#options.announce(action);
    const change =
      action.kind === 'acknowledge'
        ? this.#decisions.acknowledge(action.key)
        : this.#decisions.decide(action, this.#options.now());
    if (!change) return undefined;
    this.#options.announce(change.after);
    return this.#options.history?.saveDecisions(this.all());
  }

  /** Takes in another server's decisions, and returns those that were new. */
  merge(decisions: readonly Decision[]): Decision[] {
    const changes = decisions.flatMap((decision) => this.#decisions.merge(decision) ?? []);
    for (const change of changes) this.#options.announce({ ...change.after, restored: this.#isRestored(change) });
    if (changes.length > 0) this.#options.history?.saveDecisions(this.all());
    return changes.map(({ after }) => after);
  }

  /** A server without a database gets the earlier decisions back from the others at each start. */
  #isRestored({ before, after }: Change): true | undefined {
    return (!this.#options.history && !before && after.version < this.#startedAtMs) || undefined;
  }
}

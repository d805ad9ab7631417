import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Outlet, Tally } from './outlet.ts';

/** Limit: outputs queued while the outlet opens. That takes only a few pipeline steps, unless a disk hangs. */
const MOST_EARLY_OUTPUTS = 100;

/** An outlet that exists only while it is wanted. A fresh one starts each time, with nothing left from the last. */
export class Switch {
  readonly tally: Tally;
  readonly #create: (site: Site, tally: Tally) => Outlet;
  #site: Site;
  #outlet: Outlet | undefined;
  /** Opening and closing run one at a time, in order. */
  #changes: Promise<unknown> = Promise.resolve();
  #isWanted = false;
  /** What came while it was opening, so that an alarm at the instant of a takeover is not lost. */
  #early: PipelineOutput[] | undefined;

  constructor(site: Site, tally: Tally, create: (site: Site, tally: Tally) => Outlet) {
    this.#site = site;
    this.tally = tally;
    this.#create = create;
  }

  /** Gives the reason where it could not be opened. Each later picture tries again. */
  on(): Promise<string | undefined> {
    if (this.#isWanted && this.#outlet) return Promise.resolve(undefined);
    this.#isWanted = true;
    this.#early ??= [];
    const opened = this.#changes.then(() => this.#open());
    this.#changes = opened;
    return opened;
  }

  async off(stopping: boolean): Promise<void> {
    this.#isWanted = false;
    this.#changes = this.#changes.then(() => {
      const outlet = this.#outlet;
      this.#outlet = undefined;
      return outlet?.close(stopping).catch(this.tally.settle);
    });
    await this.#changes;
  }

  changeSite(site: Site): void {
    this.#site = site;
    this.#outlet?.changeSite?.(site);
  }

  send(output: PipelineOutput): void {
    if (!this.#isWanted) return;
    if (this.#early) {
      if (this.#early.length < MOST_EARLY_OUTPUTS) this.#early.push(output);
    } else if (this.#outlet) {
      this.#sendTo(this.#outlet, output);
    } else if (output.picture) {
      void this.on().then((failure) => failure !== undefined && this.tally.drop(failure));
    }
  }

  async #open(): Promise<string | undefined> {
    try {
      const outlet = this.#outlet ?? this.#create(this.#site, this.tally);
      if (outlet !== this.#outlet) await outlet.open();
      this.#outlet = outlet;
      outlet.changeSite?.(this.#site);
      if (this.#isWanted) for (const output of this.#early ?? []) this.#sendTo(outlet, output);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    } finally {
      this.#early = undefined;
    }
  }

  #sendTo(outlet: Outlet, output: PipelineOutput): void {
    try {
      outlet.send(output);
    } catch (error) {
      this.tally.settle(error as Error);
    }
  }
}

// Which receivers the stages work with. A changed site file and maintenance are one thing to them: a new list of
// receivers, of which some are kept.
import { isDeepStrictEqual } from 'node:util';
import { Clocks } from '@airport-mlat/clocks';
import type { SiteStep } from '@airport-mlat/ingest';
import type { FormerIndexes, Heard, MaintenanceDecision, ReceiverStatus } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Decisions } from './decisions/decisions.ts';
import type { Tally } from './tally.ts';

/** The keys of a site that no position depends on. */
const NOT_FOR_TRACKING = new Set<string>([
  'name',
  'vehicles',
  'closedRunways',
  'runwaysInUse',
  'restrictedAreas',
  'safetyNet',
  'outputs',
] satisfies (keyof Site)[]);

/** A step whose `receivers` are indexes into the list of those in use. */
export interface NetworkStep extends SiteStep {
  /** Where a run starts: the site, without the receivers that are out. */
  readonly inUse?: Site;
  /** Set where what follows differs from the step before. */
  readonly change?: {
    /** The site, without the receivers that are out. */
    readonly inUse: Site;
    /** Missing where the clocks and the tracker can go on as they are. */
    readonly tracking?: { readonly clocks: Clocks; readonly formerIndexes: FormerIndexes };
  };
  /** The receivers that are out, where a second falls due. */
  readonly out?: readonly ReceiverStatus[];
}

export class Network {
  inUse: Site;
  clocks: Clocks;
  #site: Site;
  readonly #tally: Tally;
  /** Only those on maintenance are kept current, and they hold on any site. */
  readonly #decisions: Decisions;
  /** By index in the site's list: the index among those in use, or -1. */
  #indexes: number[] = [];
  /** By id of each receiver that is out: its receptions in this second. */
  readonly #heard = new Map<string, number>();

  constructor({ site, start, nowS }: SiteStep, tally: Tally) {
    this.#site = site;
    this.#tally = tally;
    this.#decisions = new Decisions(site, start);
    this.inUse = this.#choose();
    this.clocks = new Clocks(this.inUse, nowS, start?.calibration);
  }

  follow(step: SiteStep): NetworkStep {
    const started = step.start ? { ...step, inUse: this.inUse } : step;
    let hasChanged = step.site !== this.#site;
    this.#site = step.site;
    for (const command of step.commands)
      if (command.kind === 'maintenance' && this.#decisions.take(command)) hasChanged = true;
    const changed = hasChanged ? { ...started, change: this.#change(step.nowS) } : started;
    return this.inUse === this.#site ? changed : { ...changed, ...this.#leaveOut(step) };
  }

  #choose(): Site {
    const { receivers: all } = this.#site;
    const receivers = all.filter(({ id }) => !this.#maintenanceOf(id));
    this.#indexes = all.map((receiver) => receivers.indexOf(receiver));
    return receivers.length === all.length ? this.#site : { ...this.#site, receivers };
  }

  #change(nowS: number): NetworkStep['change'] {
    const before = this.inUse;
    const inUse = (this.inUse = this.#choose());
    if (changedKeys(before, inUse).every((key) => NOT_FOR_TRACKING.has(key))) return { inUse };
    const formerIndexes = inUse.receivers.map((one) =>
      before.receivers.findIndex((old) => isDeepStrictEqual(old, one)),
    );
    this.clocks = new Clocks(inUse, nowS, undefined, { clocks: this.clocks, indexes: formerIndexes });
    return { inUse, tracking: { clocks: this.clocks, formerIndexes } };
  }

  #leaveOut(step: SiteStep): Pick<NetworkStep, 'receptions' | 'receivers' | 'out'> {
    const receptions: Heard[] = [];
    const receivers: number[] = [];
    for (let i = 0; i < step.receptions.length; i++) {
      const receiver = this.#indexes[step.receivers[i]];
      if (receiver < 0) {
        const { id } = this.#site.receivers[step.receivers[i]];
        this.#heard.set(id, (this.#heard.get(id) ?? 0) + 1);
      } else {
        receptions.push({ ...(step.receptions.at(i) as Heard) });
        receivers.push(receiver);
      }
    }
    const dropped = step.receptions.length - receptions.length;
    this.#tally.countReceptions(dropped);
    if (dropped > 0) this.#tally.countDrop('maintenance', dropped);
    return { receptions, receivers, out: step.dueSecond === undefined ? undefined : this.#takeStatuses() };
  }

  #takeStatuses(): ReceiverStatus[] {
    const statuses = this.#site.receivers.flatMap(({ id, sigmaNs }): ReceiverStatus[] => {
      const decision = this.#maintenanceOf(id);
      if (!decision) return [];
      // A decision's version is the time at which it was made, in milliseconds.
      const maintenance = { since: Math.floor(decision.version / 1000), user: decision.user };
      const messagesPerS = this.#heard.get(id) ?? 0;
      return [{ id, state: 'maintenance', messagesPerS, noiseNs: sigmaNs, rejectedShare: 0, maintenance }];
    });
    this.#heard.clear();
    return statuses;
  }

  #maintenanceOf(id: string): MaintenanceDecision | undefined {
    return this.#decisions.inForce().inMaintenance.find(({ receiver }) => receiver === id);
  }
}

/** Every receiver of the site, in its order. */
export function withThoseOut(
  inUse: readonly ReceiverStatus[],
  { site, out }: Pick<NetworkStep, 'site' | 'out'>,
): readonly ReceiverStatus[] {
  const all = [...inUse, ...(out ?? [])];
  return out ? site.receivers.flatMap(({ id }) => all.find((status) => status.id === id) ?? []) : inUse;
}

export function changedKeys(before: Site, after: Site): (keyof Site)[] {
  const keys = Object.keys({ ...before, ...after }) as (keyof Site)[];
  return keys.filter((key) => !isDeepStrictEqual(before[key], after[key]));
}

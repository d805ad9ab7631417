import type { PipelineOutput } from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import type { Logger } from 'pino';
import { AsterixOutlet } from './asterix-outlet.ts';
import { MqttOutlet, type Publisher } from './mqtt-outlet.ts';
import { Tally, type Outlet } from './outlet.ts';
import { ReadsbOutlet } from './readsb-outlet.ts';
import { SbsOutlet } from './sbs-outlet.ts';
import { Switch } from './switch.ts';

export interface FeedsOptions {
  log: Logger;
  /** For the MQTT topics, which are off without it. It stays the caller's to close. */
  mqtt?: Publisher;
  /** False for an instance that starts as the standby. */
  active?: boolean;
}

/** Every output that the site file switches on. */
export interface Feeds {
  /** Never waits and never throws: what a consumer cannot take is dropped and counted. */
  publish(output: PipelineOutput): void;
  /** An instance that is not active sends nothing and holds no port. */
  setActive(active: boolean): void;
  /**
   * An output whose settings are the same goes on undisturbed. Throws an InputError where a new one cannot start, and
   * those from before then go on.
   */
  changeSite(site: Site): Promise<void>;
  /** Totals for each output: datagrams, files or messages. */
  counts(): { output: string; sent: number; dropped: number }[];
  /** Tells ASTERIX consumers that every track has ended. */
  close(): Promise<void>;
}

/** By its name and all the settings that it is opened with. */
function switchesOf(site: Site, { log, mqtt: client }: FeedsOptions): Map<string, Switch> {
  const { asterix, sbs, readsb, mqtt } = site.outputs;
  const switches = new Map<string, Switch>();
  const add = (name: string, settings: unknown, create: (site: Site, tally: Tally) => Outlet): void => {
    switches.set(name + JSON.stringify(settings), new Switch(site, new Tally(name, log), create));
  };
  for (const to of asterix?.to ?? []) {
    const name = `asterix CAT0${to.category} to ${to.host}:${to.port}`;
    add(name, [to, asterix?.sac, asterix?.sic], (latest, tally) => new AsterixOutlet(latest, to, tally));
  }
  if (sbs) add('sbs', sbs, (_, tally) => new SbsOutlet(sbs, tally));
  const folder = readsb?.folder;
  if (folder !== undefined) add('readsb', folder, (latest, tally) => new ReadsbOutlet(latest, folder, tally));
  if (mqtt && client) add('mqtt', null, (latest, tally) => new MqttOutlet(latest, client, tally));
  return switches;
}

async function switchOff(switches: Iterable<Switch>, stopping: boolean): Promise<void> {
  await Promise.all([...switches].map((each) => each.off(stopping)));
}

/** All of them, or none. */
async function switchOn(switches: readonly Switch[]): Promise<void> {
  for (const each of switches) {
    const failure = await each.on();
    if (failure === undefined) continue;
    await switchOff(switches, true);
    throw new InputError(
      `the output "${each.tally.name}" cannot start: ${failure}. Change it under "outputs" in the site file.`,
    );
  }
}

/** Throws an InputError where an output cannot start. A consumer that is missing is no such case. */
export async function startFeeds(site: Site, options: FeedsOptions): Promise<Feeds> {
  let switches = new Map<string, Switch>();
  let isActive = options.active ?? true;
  const feeds: Feeds = {
    publish: (output) => switches.forEach((each) => each.send(output)),
    setActive(active) {
      isActive = active;
      switches.forEach((each) => void (active ? each.on() : each.off(false)));
    },
    async changeSite(changed) {
      const wanted = new Map([...switchesOf(changed, options)].map(([key, one]) => [key, switches.get(key) ?? one]));
      const added = [...wanted].flatMap(([key, one]) => (switches.has(key) ? [] : one));
      const removed = [...switches].flatMap(([key, one]) => (wanted.has(key) ? [] : one));
      // One of the same name may hold the port that its successor needs.
      const replaced = removed.filter(({ tally }) => added.some((one) => one.tally.name === tally.name));
      try {
        await switchOff(replaced, true);
        if (isActive) await switchOn(added);
        switches = wanted;
        for (const each of wanted.values()) each.changeSite(changed);
        await switchOff(removed, true);
      } finally {
        // This restores the replaced ones after a failure, and catches up with a takeover that came meanwhile.
        feeds.setActive(isActive);
      }
    },
    counts: () =>
      [...switches.values()].map(({ tally }) => ({ output: tally.name, sent: tally.sent, dropped: tally.dropped })),
    close: () => switchOff(switches.values(), true),
  };
  await feeds.changeSite(site);
  return feeds;
}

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
  /** Totals for each output: datagrams, files or messages. */
  counts(): { output: string; sent: number; dropped: number }[];
  /** Tells ASTERIX consumers that every track has ended. */
  close(): Promise<void>;
}

function switchesOf(site: Site, { log, mqtt: client }: FeedsOptions): Switch[] {
  const { asterix, sbs, readsb, mqtt } = site.outputs;
  const switches: Switch[] = [];
  const add = (name: string, create: (tally: Tally) => Outlet): void => {
    switches.push(new Switch(new Tally(name, log), create));
  };
  for (const to of asterix?.to ?? []) {
    add(`asterix CAT0${to.category} to ${to.host}:${to.port}`, (tally) => new AsterixOutlet(site, to, tally));
  }
  if (sbs) add('sbs', (tally) => new SbsOutlet(sbs, tally));
  const folder = readsb?.folder;
  if (folder !== undefined) add('readsb', (tally) => new ReadsbOutlet(site, folder, tally));
  if (mqtt && client) add('mqtt', (tally) => new MqttOutlet(site, client, tally));
  return switches;
}

/** Throws an InputError where an output cannot start. A consumer that is missing is no such case. */
export async function startFeeds(site: Site, options: FeedsOptions): Promise<Feeds> {
  const switches = switchesOf(site, options);
  const close = async (): Promise<void> => void (await Promise.all(switches.map((each) => each.off(true))));
  for (const each of options.active === false ? [] : switches) {
    const failure = await each.on();
    if (failure === undefined) continue;
    await close();
    throw new InputError(
      `the output "${each.tally.name}" cannot start: ${failure}. Change it under "outputs" in the site file.`,
    );
  }
  return {
    publish: (output) => switches.forEach((each) => each.send(output)),
    setActive: (active) => switches.forEach((each) => void (active ? each.on() : each.off(false))),
    counts: () => switches.map(({ tally }) => ({ output: tally.name, sent: tally.sent, dropped: tally.dropped })),
    close,
  };
}

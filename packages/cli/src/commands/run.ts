import { createLog } from '@airport-mlat/ingest';
import { runService, type ServiceSettings } from '@airport-mlat/server';
import type { Command } from 'commander';
import { map } from 'rxjs';
import { addBrokerOptions, brokerSettings, type BrokerOptions } from '../broker-options.ts';
import { addHttpOptions, httpSettings, type HttpOptions } from '../http-options.ts';
import { addListenerOptions, listenerSettings, type ListenerOptions } from '../listener-options.ts';
import { numberBetween } from '../options.ts';
import { hangUps, stopSignal, tuneV8 } from '../process.ts';
import { readSite } from '../site-option.ts';

interface RunOptions extends BrokerOptions, ListenerOptions, HttpOptions {
  site: string;
  db?: string;
  record?: string;
  recordMinutes: number;
  adsb: boolean;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description(
      'run the live service: receptions in, over MQTT or from each source; tracks out to the map, the history and the feeds',
    )
    .requiredOption('--site <file>', 'the site file; SIGHUP reads it again, with the passwords, users and certificates')
    .option('--db <file>', 'SQLite database for the history, and for what must survive a restart')
    .option('--record <folder>', 'record all input there, for mlat replay')
    .option('--record-minutes <minutes>', 'how often to begin a new file', numberBetween(0.01, 1_440), 60)
    .option('--no-adsb', 'make no use of ADS-B positions; give it to mlat replay too, to get the same');
  addBrokerOptions(command, 'use this broker in place of the embedded one');
  addListenerOptions(command);
  addHttpOptions(command).action(run);
}

async function run(options: RunOptions): Promise<void> {
  tuneV8();
  const stop = stopSignal();
  const reloads = hangUps().pipe(map(() => readSettings));
  const log = createLog();
  const readSettings = (): ServiceSettings => {
    const site = readSite(options.site, (message) => log.warn(message));
    const external = brokerSettings(options);
    const broker = external ? { external } : { embedded: listenerSettings(options, site, log) };
    return { site, broker, http: httpSettings(options) };
  };
  const settings = readSettings();
  await runService({
    ...settings,
    log,
    stop,
    reloads,
    adsb: options.adsb,
    db: options.db,
    record: options.record === undefined ? undefined : { folder: options.record, fileS: options.recordMinutes * 60 },
    async alongside({ mapUrl, broker }) {
      log.info({ site: settings.site.id, map: mapUrl, broker: broker.url }, 'Running');
      if (options.db === undefined)
        log.info('Without --db there is no playback, and a restart forgets the calibration');
    },
  });
}

import { once } from 'node:events';
import { createServer } from 'node:net';
import { createLog } from '@airport-mlat/ingest';
import { DEMO_TRAFFIC, demoSite, publishSimulation } from '@airport-mlat/lab';
import { runService } from '@airport-mlat/server';
import type { Command } from 'commander';
import { addHttpOptions, httpSettings, type HttpOptions } from '../http-options.ts';
import { mqttPortOption } from '../listener-options.ts';
import { stopSignal, temporaryDatabase } from '../process.ts';

const LOOPBACK = '127.0.0.1';
/** Limit: enough to play back, and little enough for a temporary folder. */
const HISTORY_DAYS = 2 / 24;

interface DemoOptions extends HttpOptions {
  mqttPort: number;
}

export function addDemoCommand(program: Command): void {
  const command = program
    .command('demo')
    .description('run everything at once, on a built-in airport with simulated traffic')
    .addOption(mqttPortOption());
  addHttpOptions(command).action(demo);
}

async function demo(options: DemoOptions, command: Command): Promise<void> {
  const stop = stopSignal();
  const log = createLog();
  log.level = 'warn';
  const site = { ...demoSite(), retention: { historyDays: HISTORY_DAYS } };
  // The default ports are often in use, by Mosquitto for example. A busy port is an error only if it was asked for.
  const portFor = async (name: 'mqttPort' | 'httpPort', host: string): Promise<number> =>
    command.getOptionValueSource(name) === 'default' && !(await isFree(options[name], host)) ? 0 : options[name];

  await runService({
    site,
    log,
    stop,
    broker: { embedded: { host: LOOPBACK, port: await portFor('mqttPort', LOOPBACK) } },
    http: httpSettings({ ...options, httpPort: await portFor('httpPort', options.httpHost) }),
    db: temporaryDatabase(),
    alongside({ mapUrl, broker, now, ending }) {
      const traffic = publishSimulation(site, broker.settings, { ...DEMO_TRAFFIC, log, clock: now, signal: ending });
      process.stdout.write(
        `\n${site.name}: an invented airport with simulated traffic.\n\n` +
          `  Open the map:  ${mapUrl}\n\n` +
          `The receivers publish to ${broker.url}. Ctrl-C stops the demo.\n\n`,
      );
      return traffic;
    },
  });
}

async function isFree(port: number, host: string): Promise<boolean> {
  const server = createServer().listen(port, host);
  try {
    await once(server, 'listening');
    await once(server.close(), 'close');
    return true;
  } catch {
    return false;
  }
}

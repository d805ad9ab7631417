import { startDisplay } from '@airport-mlat/display';
import { createLog } from '@airport-mlat/ingest';
import { openHistory, whenAborted } from '@airport-mlat/server';
import type { Command } from 'commander';
import { addHttpOptions, httpSettings, type HttpOptions } from '../http-options.ts';
import { stopSignal } from '../process.ts';

export function addViewCommand(program: Command): void {
  const command = program
    .command('view')
    .description('play back a database on the map, without changing it')
    .argument('<database>', 'a file written by run or replay with --db');
  addHttpOptions(command).action(view);
}

async function view(path: string, options: HttpOptions): Promise<void> {
  const stop = stopSignal();
  const http = httpSettings(options);
  const history = openHistory(path);
  const display = await startDisplay({ site: history.site(), log: createLog(), http, source: 'archive', history });
  process.stdout.write(`Open the map:  ${display.url}\n\nCtrl-C stops the playback.\n`);
  await whenAborted(stop);
  await display.close();
  history.close();
}

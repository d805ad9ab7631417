import { startDisplay, type HttpSettings } from '@airport-mlat/display';
import { AsterixEncoder } from '@airport-mlat/feeds';
import { OutputFile, type Log } from '@airport-mlat/ingest';
import type { PipelineOutput } from '@airport-mlat/model';
import { Metrics, openHistory, type SkipCounter } from '@airport-mlat/server';
import type { Site } from '@airport-mlat/site';

/** Somewhere that a replay's results go. */
export interface Sink {
  write(output: PipelineOutput): void;
  changeSite?(site: Site): void;
  close(): void;
}

export interface SinkPaths {
  reports?: string;
  events?: string;
  fixes?: string;
  asterix?: string;
  asterixCategory?: '10' | '20' | '21';
  db?: string;
}

/** The result files. `isWatched`: the replay is slow enough for someone to follow the files as they grow. */
export function openSinks(site: Site, paths: SinkPaths, isWatched: boolean): Sink[] {
  const sinks: Sink[] = [];
  const add = (
    path: string | undefined,
    write: (file: OutputFile, output: PipelineOutput) => void,
    changeSite?: Sink['changeSite'],
  ): void => {
    if (path === undefined) return;
    const file = new OutputFile(path);
    sinks.push({
      write(output) {
        write(file, output);
        if (isWatched && output.picture) file.flush();
      },
      changeSite,
      close: () => file.close(),
    });
  };
  const asterix = new AsterixEncoder(site, paths.asterixCategory && (Number(paths.asterixCategory) as 10 | 20 | 21));
  add(paths.reports, (file, { picture }) => picture && file.writeJson(picture.reports));
  add(paths.events, (file, { events }) => file.writeJson(events));
  add(paths.fixes, (file, { fixes }) => file.writeJson(fixes));
  add(
    paths.asterix,
    (file, { picture }) => picture && file.write(Buffer.concat(asterix.encode(picture))),
    (changed) => asterix.changeSite(changed),
  );
  return sinks;
}

/** The map of a replay. Closing it as a sink leaves the pages up, until `shutDown`. */
export async function serveReplay(
  site: Site,
  { db, http, log, skipped }: { db: string; http: HttpSettings; log: Log; skipped: SkipCounter },
): Promise<Sink & { url: string; shutDown(): Promise<void> }> {
  const history = openHistory(db);
  const metrics = new Metrics(skipped.counts);
  const display = await startDisplay({ site, log, http, source: 'replay', history, metrics: () => metrics.text() });
  return {
    url: display.url,
    write(output) {
      metrics.observe(output);
      display.publish(output);
    },
    changeSite: display.changeSite,
    close: () => display.finish(),
    async shutDown() {
      await display.close();
      history.close();
    },
  };
}

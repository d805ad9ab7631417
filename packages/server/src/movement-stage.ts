import { isDeepStrictEqual } from 'node:util';
import { MovementLog } from '@airport-mlat/alerts';
import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { HistoryReader } from '@airport-mlat/store';
import { map, type MonoTypeOperatorFunction } from 'rxjs';

/** Reports to landings, take-offs and go-arounds. A changed layout ends the flights under way, as a restart does. */
export function logMovements<Output extends PipelineOutput & { site: Site }>({
  site,
}: {
  site: Site;
}): MonoTypeOperatorFunction<Output> {
  let log = new MovementLog(site);
  return map((output) => {
    const hasNewLayout = output.site !== site && !isDeepStrictEqual(output.site.layout, site.layout);
    const movements = hasNewLayout ? log.end() : [];
    site = output.site;
    if (hasNewLayout) log = new MovementLog(site);
    if (output.picture) movements.push(...log.add(output.picture.time, output.picture.reports));
    if (output.closingCounts) movements.push(...log.end());
    return movements.length > 0 ? { ...output, movements } : output;
  });
}

/** A reader that works out the movements of what the first release stored, as the pipeline would have. */
export function openHistory(path: string): HistoryReader {
  return new HistoryReader(path, { newMovementFinder: (site) => new MovementLog(site) });
}

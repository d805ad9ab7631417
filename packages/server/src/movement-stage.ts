import { MovementLog } from '@airport-mlat/alerts';
import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { HistoryReader } from '@airport-mlat/store';
import { map, type MonoTypeOperatorFunction } from 'rxjs';

/** Reports to landings, take-offs and go-arounds. */
export function logMovements({ site }: { site: Site }): MonoTypeOperatorFunction<PipelineOutput> {
  const log = new MovementLog(site);
  return map((output) => {
    const movements = output.picture ? log.add(output.picture.time, output.picture.reports) : [];
    if (output.closingCounts) movements.push(...log.end());
    return movements.length > 0 ? { ...output, movements } : output;
  });
}

/** A reader that works out the movements of what the first release stored, as the pipeline would have. */
export function openHistory(path: string): HistoryReader {
  return new HistoryReader(path, { newMovementFinder: (site) => new MovementLog(site) });
}

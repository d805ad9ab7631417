// Steps on their way back from the tracking thread.
import type { Site } from '@airport-mlat/site';
import type { TrackedStep } from '../pipeline.ts';

/** `site` is left out while it stays the same, as in a request. */
export interface SentStep extends Omit<TrackedStep, 'step' | 'second' | 'lastReceptionAt'> {
  readonly step: Omit<TrackedStep['step'], 'site'> & { readonly site?: Site };
  readonly second?: Omit<NonNullable<TrackedStep['second']>, 'evidence'>;
}

/** Undefined for a step with nothing for the later stages, as most are. */
export function toSent({ step, fixes, counts, second }: TrackedStep, siteBefore: Site): SentStep | undefined {
  const { nowS, start, inUse, correctedByS, commands, isLast, serverAheadS, site, change, out } = step;
  const isEventful = start ?? change ?? correctedByS !== undefined;
  if (!isEventful && !counts && fixes.length + commands.length === 0) return undefined;
  const tracking = change?.tracking && { formerIndexes: change.tracking.formerIndexes };
  return {
    step: {
      nowS,
      start,
      inUse,
      correctedByS,
      commands,
      isLast,
      serverAheadS,
      out,
      site: site === siteBefore ? undefined : site,
      change: change && { inUse: change.inUse, tracking },
    },
    fixes,
    counts,
    second: second && {
      time: second.time,
      health: second.health,
      calibration: second.calibration,
      reports: second.reports,
      referenceReports: second.referenceReports,
      messages: second.messages,
    },
  };
}

export function fromSent({ step, fixes, counts, second }: SentStep, siteBefore: Site): TrackedStep {
  return {
    step: { ...step, site: step.site ?? siteBefore },
    fixes,
    counts,
    lastReceptionAt: [],
    second: second && { ...second, evidence: refuseEvidence },
  };
}

function refuseEvidence(): never {
  throw new Error('the tracking thread gives no evidence');
}

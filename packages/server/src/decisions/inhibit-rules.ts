import type { InhibitDecision, Inhibition } from '@airport-mlat/model';
import { credit, PlainRules, type Remark } from './rules.ts';

/** A pair is held by its names. Where a layout renames a runway, the alert comes back, which is the safe side. */
export class InhibitRules extends PlainRules<InhibitDecision> {
  inhibitions(decisions: readonly InhibitDecision[]): Inhibition[] {
    return decisions.flatMap(({ inhibited, alert, runways, area, user }): Inhibition[] => {
      if (inhibited && runways) return [{ alert, runways, user }];
      return inhibited && area?.corners ? [{ alert, area: { name: area.name, corners: area.corners }, user }] : [];
    });
  }

  override draft(request: InhibitDecision): InhibitDecision {
    return request.inhibited || !request.area ? request : { ...request, area: { name: request.area.name } };
  }

  subjectOf(decision: InhibitDecision): string {
    return `alert-inhibited:${decision.alert} ${scopeOf(decision)}`;
  }

  rankOf({ inhibited }: InhibitDecision): number {
    return Number(!inhibited);
  }

  describeChange(before: InhibitDecision | undefined, after: InhibitDecision, by?: string): Remark | undefined {
    if (!after.inhibited && !before?.inhibited) return undefined;
    const text = `Alert ${after.alert} ${after.inhibited ? 'inhibited' : 'restored'} ${scopeOf(after)}${credit(by)}`;
    return { key: this.subjectOf(after), type: 'alert-inhibited', text };
  }

  isSpent({ inhibited }: InhibitDecision): boolean {
    return !inhibited;
  }
}

export function scopeOf({ runways, area }: Pick<InhibitDecision, 'runways' | 'area'>): string {
  return runways ? `between ${[...runways].sort().join(' and ')}` : `in ${area?.name}`;
}

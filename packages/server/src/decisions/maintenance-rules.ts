import type { MaintenanceDecision } from '@airport-mlat/model';
import { credit, PlainRules, type Remark } from './rules.ts';

/** Receivers that are out, by id. One stays out when the site file moves it, as that may be the work being done. */
export class MaintenanceRules extends PlainRules<MaintenanceDecision> {
  subjectOf({ receiver }: MaintenanceDecision): string {
    return `receiver-maintenance:${receiver}`;
  }

  rankOf({ out }: MaintenanceDecision): number {
    return Number(out);
  }

  describeChange(before: MaintenanceDecision | undefined, after: MaintenanceDecision, by?: string): Remark | undefined {
    const { receiver, out } = after;
    if (out === (before?.out ?? false)) return undefined;
    const text = `Receiver ${receiver} ${out ? 'taken out for maintenance' : 'put back'}${credit(by)}`;
    return { key: this.subjectOf(after), type: 'receiver-maintenance', text, receiver };
  }

  isSpent({ out }: MaintenanceDecision): boolean {
    return !out;
  }
}

import type { WorkArea, WorkAreaDecision } from '@airport-mlat/model';
import { closureText, PlainRules, type Remark } from './rules.ts';

export class WorkAreaRules extends PlainRules<WorkAreaDecision> {
  workAreas(decisions: readonly WorkAreaDecision[]): WorkArea[] {
    return decisions.flatMap(({ name, closed, corners, user }) => (closed && corners ? { name, corners, user } : []));
  }

  override draft(request: WorkAreaDecision): WorkAreaDecision {
    return request.closed ? request : { ...request, corners: undefined };
  }

  subjectOf({ name }: WorkAreaDecision): string {
    return `work-area-status:${name}`;
  }

  rankOf({ closed }: WorkAreaDecision): number {
    return Number(closed);
  }

  /** Closing it again is news, as it may have been redrawn. */
  describeChange(before: WorkAreaDecision | undefined, after: WorkAreaDecision, by?: string): Remark | undefined {
    if (!after.closed && !before?.closed) return undefined;
    const text = closureText(`Work area ${after.name}`, after.closed, by);
    return { key: this.subjectOf(after), type: 'work-area-status', text };
  }

  isSpent({ closed }: WorkAreaDecision): boolean {
    return !closed;
  }
}

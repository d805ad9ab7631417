import type { DropDecision } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { PlainRules, type Remark } from './rules.ts';

export class DropRules extends PlainRules<DropDecision> {
  readonly #vehicles: Site['vehicles'];

  constructor({ vehicles }: Site) {
    super();
    this.#vehicles = vehicles;
  }

  subjectOf({ address, since }: DropDecision): string {
    return `target-dropped:${address}:${since}`;
  }

  rankOf(): number {
    return 0;
  }

  describeChange(before: DropDecision | undefined, after: DropDecision, by?: string): Remark | undefined {
    if (before || by === undefined) return undefined;
    const text = `Lost target ${this.#vehicles[after.address] ?? after.address} dropped by ${by}`;
    return { key: this.subjectOf(after), type: 'target-dropped', text, addresses: [after.address] };
  }

  /** The safety net lets go of the target within a second. */
  isSpent(): boolean {
    return true;
  }
}

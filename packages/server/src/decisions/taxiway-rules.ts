import type { TaxiwayDecision } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { closureText, PlainRules, type Remark } from './rules.ts';

/** Closures of taxiways, by name. */
export class TaxiwayRules extends PlainRules<TaxiwayDecision> {
  readonly #names: Set<string | undefined>;

  constructor({ layout }: Site) {
    super();
    this.#names = new Set(layout.taxiways.map(({ name }) => name));
  }

  closedTaxiways(decisions: readonly TaxiwayDecision[]): string[] {
    return decisions.flatMap(({ taxiway, closed }) => (closed && this.#names.has(taxiway) ? taxiway : []));
  }

  subjectOf({ taxiway }: TaxiwayDecision): string {
    return `taxiway:${taxiway}`;
  }

  rankOf({ closed, acknowledged }: TaxiwayDecision): number {
    return Number(closed) + Number(acknowledged === true);
  }

  describeChange(before: TaxiwayDecision | undefined, after: TaxiwayDecision, by?: string): Remark | undefined {
    const { taxiway, closed } = after;
    if (closed === (before?.closed ?? false)) return undefined;
    const text = closureText(`Taxiway ${taxiway}`, closed, by);
    return { key: `taxiway-status:${taxiway}`, type: 'taxiway-status', text };
  }

  override readonly alarmOf = (decision: TaxiwayDecision): Remark | undefined => {
    const { taxiway, closed, acknowledged } = decision;
    if (!closed || acknowledged || this.#names.has(taxiway)) return undefined;
    const text = `Taxiway ${taxiway} was closed, and the layout no longer has that name. Check which taxiways must be closed.`;
    return { key: this.subjectOf(decision), type: 'closure-unmatched', text };
  };

  isSpent({ closed }: TaxiwayDecision): boolean {
    return !closed;
  }
}

// Items on their way between threads. Cloning a reception as an object costs more than parsing its line, so receptions
// travel as rows of numbers, in which a text is an index into a table that both sides keep.
import type { InputItem } from '@airport-mlat/model';

/** A row. NaN stands for undefined. A row whose RX is NaN stands for the next item that is no reception. */
const AT = 0;
const RX = 1;
const SEC = 2;
const NS = 3;
const HEX = 4;
const RSSI = 5;
const SIGMA = 6;
const ECHO = 7;
const COLUMNS = 8;

/** Limit: the table is then begun again. It holds a few seconds of the busiest airport's frames. */
const MAX_TEXTS = 4_096;

export interface PackedItems {
  readonly rows: Float64Array<ArrayBuffer>;
  /** These replace the table from `firstText` on. */
  readonly texts: readonly string[];
  readonly firstText: number;
  readonly others: readonly InputItem[];
}

export class ItemPacker {
  readonly #indexes = new Map<string, number>();

  pack(items: readonly InputItem[]): PackedItems {
    const indexes = this.#indexes;
    if (indexes.size > MAX_TEXTS) indexes.clear();
    const firstText = indexes.size;
    const texts: string[] = [];
    const indexOf = (text: string): number => {
      let index = indexes.get(text);
      if (index === undefined) indexes.set(text, (index = firstText + texts.push(text) - 1));
      return index;
    };
    const rows = new Float64Array(items.length * COLUMNS);
    const others: InputItem[] = [];
    items.forEach((item, i) => {
      const row = i * COLUMNS;
      if (item.kind !== undefined) {
        rows[row + RX] = NaN;
        others.push(item);
        return;
      }
      rows[row + AT] = item.at ?? NaN;
      rows[row + RX] = indexOf(item.rx);
      rows[row + SEC] = item.sec;
      rows[row + NS] = item.ns;
      rows[row + HEX] = indexOf(item.hex);
      rows[row + RSSI] = item.rssi ?? NaN;
      rows[row + SIGMA] = item.sigmaNs ?? NaN;
      rows[row + ECHO] = item.echoNs ?? NaN;
    });
    return { rows, texts, firstText, others };
  }
}

/** Takes all that one packer gives, in order. */
export class ItemUnpacker {
  readonly #table: string[] = [];
  readonly #known: ReadonlyMap<string, string>;

  /** The `known` texts are given out as those very strings, which are then compared without being read. */
  constructor(known: readonly string[] = []) {
    this.#known = new Map(known.map((text) => [text, text]));
  }

  unpack({ rows, texts, firstText, others }: PackedItems): InputItem[] {
    const table = this.#table;
    table.length = firstText;
    for (const text of texts) table.push(this.#known.get(text) ?? text);
    const items = new Array<InputItem>(rows.length / COLUMNS);
    for (let i = 0, row = 0, other = 0; i < items.length; i++, row += COLUMNS) {
      items[i] = Number.isNaN(rows[row + RX])
        ? others[other++]
        : {
            at: optional(rows[row + AT]),
            rx: table[rows[row + RX]],
            sec: compact(rows[row + SEC]),
            ns: compact(rows[row + NS]),
            hex: table[rows[row + HEX]],
            rssi: optional(rows[row + RSSI]),
            sigmaNs: optional(rows[row + SIGMA]),
            echoNs: optional(rows[row + ECHO]),
          };
    }
    return items;
  }
}

function optional(value: number): number | undefined {
  return Number.isNaN(value) ? undefined : compact(value);
}

/** The same number. V8 keeps one that it knows to be a small integer in the object itself, and any other beside it. */
function compact(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

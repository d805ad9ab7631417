// Steps on their way to the tracking thread. Cloning a reception as an object costs more than parsing its line, so the
// receptions travel as rows of numbers, and are read from there.
import type { Heard, Receptions } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { InputStep } from '../pipeline.ts';

/** A row. NaN stands for a value that was not given, and HEX is an index into the request's frames. */
const AT = 0;
const SEC = 1;
const NS = 2;
const HEX = 3;
const RSSI = 4;
const SIGMA = 5;
const ECHO = 6;
const COLUMNS = 7;

/** `site` is left out while it stays the same, as it is large, and a change of it is told by its identity. */
type Header = Omit<InputStep, 'site' | 'receptions' | 'receivers'> & { site: Site | undefined; count: number };

export interface Request {
  readonly headers: readonly Header[];
  readonly rows: Float64Array<ArrayBuffer>;
  readonly receivers: Int32Array<ArrayBuffer>;
  readonly frames: readonly string[];
}

export function toRequest(steps: readonly InputStep[], siteBefore: Site): Request {
  const total = steps.reduce((sum, { receptions }) => sum + receptions.length, 0);
  const rows = new Float64Array(total * COLUMNS);
  const allReceivers = new Int32Array(total);
  const frames = new Map<string, number>();
  let first = 0;
  const headers = steps.map(({ site, receptions, receivers, ...header }, i): Header => {
    allReceivers.set(receivers, first);
    putRows(rows, first, receptions, header.nowS, frames);
    first += receptions.length;
    return {
      ...header,
      site: site === (steps[i - 1]?.site ?? siteBefore) ? undefined : site,
      count: receptions.length,
    };
  });
  return { headers, rows, receivers: allReceivers, frames: [...frames.keys()] };
}

function putRows(
  rows: Float64Array,
  first: number,
  receptions: Receptions,
  nowS: number,
  frames: Map<string, number>,
): void {
  for (let i = 0, row = first * COLUMNS; i < receptions.length; i++, row += COLUMNS) {
    const { at, sec, ns, hex, rssi, sigmaNs, echoNs } = receptions.at(i) as Heard;
    let frame = frames.get(hex);
    if (frame === undefined) frames.set(hex, (frame = frames.size));
    rows[row + AT] = at ?? nowS;
    rows[row + SEC] = sec;
    rows[row + NS] = ns;
    rows[row + HEX] = frame;
    rows[row + RSSI] = rssi ?? NaN;
    rows[row + SIGMA] = sigmaNs ?? NaN;
    rows[row + ECHO] = echoNs ?? NaN;
  }
}

export function fromRequest(request: Request, siteBefore: Site): InputStep[] {
  let site = siteBefore;
  let end = 0;
  return request.headers.map((header) => {
    const { nowS, start, correctedByS, commands, dueSecond, isLast, serverAheadS, dropped, count } = header;
    site = header.site ?? site;
    end += count;
    const receptions = new PackedReceptions(request, end - count, count);
    const receivers = request.receivers.subarray(end - count, end);
    return {
      nowS,
      start,
      correctedByS,
      receptions,
      receivers,
      commands,
      dueSecond,
      isLast,
      serverAheadS,
      site,
      dropped,
    };
  });
}

class PackedReceptions implements Receptions {
  readonly length: number;
  readonly #request: Request;
  readonly #first: number;
  readonly #heard = { hex: '', at: NaN, sec: NaN, ns: NaN, rssi: NaN, sigmaNs: NaN, echoNs: NaN };

  constructor(request: Request, first: number, length: number) {
    this.#request = request;
    this.#first = first;
    this.length = length;
  }

  at(index: number): Heard {
    const { rows, frames } = this.#request;
    const row = (this.#first + index) * COLUMNS;
    const heard = this.#heard;
    heard.hex = frames[rows[row + HEX]];
    heard.at = rows[row + AT];
    heard.sec = rows[row + SEC];
    heard.ns = rows[row + NS];
    heard.rssi = rows[row + RSSI];
    heard.sigmaNs = rows[row + SIGMA];
    heard.echoNs = rows[row + ECHO];
    return heard;
  }
}

// An airport's layout from an Overpass server, by the rules of the public one: a User-Agent that names the program, one
// small request at a time, and a pause of at least 30 s after a refusal for load.
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../input-error.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import { isRecord, tagsOf } from './feature.ts';

export const OVERPASS_URL = 'https://overpass-api.de/api/interpreter';

/** Tuning: the run time that the query declares. A busy server admits modest queries first; its default is 180 s. */
const QUERY_TIMEOUT_S = 90;
/** Tuning: allows for the server's queue, and for the download. */
const ANSWER_MARGIN_S = 45;
/** Standard (overpass-api.de's rules): the least pause after a 429. */
const LEAST_PAUSE_S = 30;
/** Tuning: a server that asks for a longer pause is left alone. */
const MOST_PAUSE_S = 120;
/** Limit: requests in one run. */
const MOST_ATTEMPTS = 3;
/** Standard (Overpass): 429 is this user's quota, and 504 the server's load. The others come from a proxy before it. */
const BUSY = [429, 502, 503, 504];
/** Limit: ten times the largest airports. */
const MOST_BYTES = 50 * 2 ** 20;
/** Tuning: an aerodrome that is mapped as a point has no area, so its features are sought within this of it. */
const AROUND_POINT_M = 3_000;

export function overpassQuery(icao: string): string {
  return `[out:json][timeout:${QUERY_TIMEOUT_S}];
area["icao"="${icao}"]->.airport;
node["icao"="${icao}"]["aeroway"="aerodrome"]->.point;
(
  nwr["icao"="${icao}"]["aeroway"];
  nwr["aeroway"](area.airport);
  nwr["building"](area.airport);
  nwr["aeroway"](around.point:${AROUND_POINT_M});
);
out geom;`;
}

export interface FetchOptions {
  url: string;
  userAgent: string;
  /** Where the layout may be saved by hand. */
  path: string;
  onProgress: Warn;
  pause?: (seconds: number) => Promise<void>;
  timeoutS?: number;
}

type Answer = { text: string } | { problem: string; pauseS?: number };

async function bodyOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > MOST_BYTES) throw new Error(`its answer is over ${MOST_BYTES / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** Retry-After is seconds or a date. */
function pauseAskedS(header: string | null): number {
  const askedS = /^\d+$/.test(header ?? '') ? Number(header) : (Date.parse(header ?? '') - Date.now()) / 1000;
  return Math.max(LEAST_PAUSE_S, Math.ceil(askedS) || 0);
}

/** Overpass explains an error in a web page. */
function errorIn(page: string): string {
  const [, cause] = /Error<\/strong>:([^<]*)/.exec(page) ?? [];
  return cause ? `: ${quoted(cause.trim())}` : '';
}

/** A query that runs out of time or memory still gets a 200, with a part of its data and a remark. */
function judged(text: string, icao: string): Answer {
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch {
    return { problem: `its answer is not JSON, or is cut off${errorIn(text)}` };
  }
  if (!isRecord(root) || !Array.isArray(root.elements)) return { problem: 'its answer is not that of Overpass' };
  if (typeof root.remark === 'string' && /error/i.test(root.remark)) {
    return { problem: `its answer is incomplete: ${quoted(root.remark)}` };
  }
  if (root.elements.some((one) => isRecord(one) && tagsOf(one.tags).aeroway)) return { text };
  throw new InputError(
    `OpenStreetMap has no aerodrome with icao=${icao}. Check the code, or give a layout of your own with --layout.`,
  );
}

async function ask(icao: string, options: FetchOptions): Promise<Answer> {
  const { url, userAgent, timeoutS = QUERY_TIMEOUT_S + ANSWER_MARGIN_S } = options;
  let response: Response;
  let text: string;
  try {
    response = await fetch(url, {
      method: 'POST',
      headers: { 'User-Agent': userAgent },
      body: new URLSearchParams({ data: overpassQuery(icao) }),
      signal: AbortSignal.timeout(timeoutS * 1000),
    });
    text = await bodyOf(response);
  } catch (error) {
    const { name, message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    if (name === 'TimeoutError') return { problem: `it did not answer within ${timeoutS} s` };
    return { problem: cause ? `the connection failed (${cause.code ?? cause.message})` : message };
  }
  const { ok, status, headers } = response;
  if (ok) return judged(text, icao);
  if (!BUSY.includes(status)) return { problem: `it answered HTTP ${status}${errorIn(text)}` };
  const problem = `${status === 429 ? 'it has had too many requests from here' : 'it is too busy'} (HTTP ${status})`;
  return { problem, pauseS: pauseAskedS(headers.get('retry-after')) };
}

/** The whole answer's text. A failure says how to do the same by hand. */
export async function fetchOverpass(icao: string, options: FetchOptions): Promise<string> {
  const { url, path, onProgress, pause = (seconds) => sleep(seconds * 1000) } = options;
  // The path of a paid server's address may hold a key.
  const server = new URL(url).host;
  for (let attempt = 1; ; attempt++) {
    onProgress(`Asking ${server} for the layout of ${icao}.`);
    const answer = await ask(icao, options);
    if ('text' in answer) return answer.text;
    const { problem, pauseS = Infinity } = answer;
    if (attempt === MOST_ATTEMPTS || pauseS > MOST_PAUSE_S) {
      throw new InputError(
        `No layout from ${server}: ${problem}. Try later, or name another server with --overpass. Or do it by hand: ` +
          `run this query at https://overpass-turbo.eu, export the raw data as ${path}, and repeat this command.\n\n` +
          overpassQuery(icao),
      );
    }
    onProgress(`${server}: ${problem}. Trying again in ${pauseS} s.`);
    await pause(pauseS);
  }
}

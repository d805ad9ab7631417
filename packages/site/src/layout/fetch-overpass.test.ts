import { expect, test } from 'vitest';
import { startOverpass, type Reply } from '../../../../test-support/overpass.ts';
import { freePort } from '../../../../test-support/processes.ts';
import { fetchOverpass, overpassQuery } from './fetch-overpass.ts';

const LAYOUT = JSON.stringify({ elements: [{ type: 'node', lat: 1, lon: 2, tags: { aeroway: 'aerodrome' } }] });

function ask(url: string, timeoutS?: number) {
  const pausesS: number[] = [];
  const pause = async (seconds: number) => void pausesS.push(seconds);
  const options = { url, userAgent: 'test/1', path: 'ZZZZ.json', onProgress: () => {}, pause, timeoutS };
  return { pausesS, text: fetchOverpass('ZZZZ', options) };
}

test('a busy server is given at least 30 s, or what it asks for', async () => {
  const { url, requests } = await startOverpass(
    { status: 429, headers: { 'Retry-After': '1' } },
    { status: 504, headers: { 'Retry-After': '50' } },
    { body: LAYOUT },
  );
  const { text, pausesS } = ask(url);
  expect([await text, pausesS]).toEqual([LAYOUT, [30, 50]]);
  expect(requests).toEqual(Array(3).fill({ method: 'POST', userAgent: 'test/1', query: overpassQuery('ZZZZ') }));
});

test.each<[Reply, number, string]>([
  [{ status: 429 }, 3, 'too many requests'],
  [{ status: 429, headers: { 'Retry-After': '3600' } }, 1, 'too many requests'],
  [{ status: 400, body: '<p><strong>Error</strong>: line 2: parse error </p>' }, 1, 'HTTP 400: "line 2: parse error"'],
  [{ status: 406 }, 1, 'HTTP 406'],
  [{ body: LAYOUT.replace('{', '{"remark":"runtime error: Query timed out",') }, 1, 'incomplete: "runtime error'],
  [{ body: LAYOUT.slice(0, 30) }, 1, 'cut off'],
  [{ body: '[]' }, 1, 'not that of Overpass'],
])('%j ends after %i requests, with the way to do it by hand', async (reply, count, cause) => {
  const { url, requests } = await startOverpass(reply);
  await expect(ask(url).text).rejects.toThrow(new RegExp(`${cause}[^]*overpass-turbo[^]*ZZZZ.json[^]*out geom;`));
  expect(requests).toHaveLength(count);
});

test('no server, a server that stalls and an unknown airport are told apart', async () => {
  await expect(ask(`http://127.0.0.1:${await freePort()}/`).text).rejects.toThrow(/ECONNREFUSED[^]*by hand/);
  await expect(ask((await startOverpass({ stalls: true })).url, 0.2).text).rejects.toThrow('did not answer within');
  await expect(ask((await startOverpass({ body: '{"elements":[]}' })).url).text).rejects.toThrow('no aerodrome');
});

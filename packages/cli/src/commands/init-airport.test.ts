import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { encodeBeast, encodeIdentification } from '@airport-mlat/ingest';
import { loadSite } from '@airport-mlat/site';
import { expect, onTestFinished, test } from 'vitest';
import { startOverpass } from '../../../../test-support/overpass.ts';
import { freePort, runMlat, scratchDir } from '../../../../test-support/processes.ts';

const AIRPORT = JSON.stringify({
  elements: [
    { type: 'node', lat: -34.6, lon: 150.8, tags: { aeroway: 'aerodrome', icao: 'ZZZZ', name: 'Field', ele: '30' } },
    {
      type: 'way',
      geometry: [150.79, 150.81].map((lon) => ({ lat: -34.6, lon })),
      tags: { aeroway: 'runway', ref: '09/27' },
    },
  ],
});

/** A receiver that hears one aircraft ten times a second. */
async function startBeast() {
  const hex = encodeIdentification({ address: 0x400001, onGround: true }, 'TEST', 'A3');
  const server = createServer((socket) => {
    const timer = setInterval(() => {
      const ms = performance.now();
      socket.write(encodeBeast({ sec: Math.floor(ms / 1000) + 1, ns: Math.round((ms % 1000) * 1e6), hex }, 'free'));
    }, 100);
    socket.on('error', () => {}).on('close', () => clearInterval(timer));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test('an airport’s code and one receiver 20 km away give a site that check passes; a second is asked of no server', async () => {
  const cwd = scratchDir();
  const { url, requests } = await startOverpass({ body: AIRPORT });
  const source = await startBeast();
  const init = ['init', '--airport', 'zzzz', '--overpass', url, '--receiver', source, '--at', '-34.78123,150.80123,40'];
  expect(await runMlat(init, { cwd })).toMatchObject({ status: 0, stderr: expect.not.stringContaining('warning') });
  expect(readFileSync(join(cwd, 'ZZZZ.json'), 'utf8')).toBe(AIRPORT);
  const site = loadSite(join(cwd, 'site.yaml'), expect.unreachable);
  expect(site).toMatchObject({ id: 'zzzz', name: 'Field', receivers: [{ clock: 'free', surveyM: 5, source }] });
  expect(site.receivers[0].heightM - site.geoidM!).toBeCloseTo(70);

  const one = await runMlat(['check', 'site.yaml', '--seconds', 2], { cwd });
  expect(one).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /ADS-B positions only[^]*Runway 09 +45 s +100% +0 s[^]*R1 +source .* ok\n[^]*in order/,
    ),
  });

  const second = ['--receiver', `127.0.0.1:${await freePort()}`, '--at', '-34.6,150.8', '--id', 'my site.1'];
  await runMlat([...init, ...second, '--out', 'two.yaml'], { cwd });
  const two = await runMlat(['check', 'two.yaml', '--seconds', 1], { cwd });
  expect(two.status).toBe(1);
  expect(two.stdout).toMatch(/problem: R2: nothing was heard[^]*ECONNREFUSED/);
  expect(two.stdout).toMatch(/warning: .*id "my site.1" has a space, which a NATS broker refuses.*my-site-1/);
  expect(two.stdout).toMatch(/warning: .*R2 have two decimals/);
  expect(requests).toMatchObject([{ userAgent: expect.stringMatching(/^airport-mlat\/\d/) }]);
});

test('a server that refuses leaves no file, and the query to run by hand', async () => {
  const cwd = scratchDir();
  const { url } = await startOverpass({ status: 403 });
  const init = ['init', '--airport', 'ZZZZ', '--overpass', url, '--receiver', '127.0.0.1', '--at', '1.5,2.5'];
  expect(await runMlat(init, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/403[^]*"icao"="ZZZZ"/),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { encodeBeast, encodeIdentification, encodeSurfacePosition } from '@airport-mlat/ingest';
import { LocalFrame } from '@airport-mlat/site';
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from '../../../test-support/browser.ts';
import { startOverpass } from '../../../test-support/overpass.ts';
import { runMlat, scratchDir, until } from '../../../test-support/processes.ts';
import { startService } from './service/service.fixture.ts';

const FIELD = { lat: -34.6, lon: 150.8 };
const FRAME = new LocalFrame({ ...FIELD, heightM: 50 });
const SPEED_MPS = 12;

const AIRPORT = JSON.stringify({
  elements: [
    { type: 'node', ...FIELD, tags: { aeroway: 'aerodrome', icao: 'ZZZZ', name: 'Field', ele: '30' } },
    {
      type: 'way',
      geometry: [-900, 900].map((eastM) => FRAME.fromPlane(eastM, 0)),
      tags: { aeroway: 'runway', ref: '09/27' },
    },
  ],
});

/** As dump1090 serves it: one aircraft that taxis east along the runway. */
async function startBeast() {
  const sender = { address: 0x400001, onGround: true };
  const server = createServer((socket) => {
    const startMs = performance.now();
    let count = 0;
    const timer = setInterval(() => {
      const elapsedS = (performance.now() - startMs) / 1000;
      const state = { ...FRAME.fromPlane(-850 + SPEED_MPS * elapsedS, 0), speedMps: SPEED_MPS, trackDeg: 90 };
      const hex =
        count % 2
          ? encodeSurfacePosition(sender, state, count % 4 === 1)
          : encodeIdentification(sender, 'FIRST1', 'A3');
      socket.write(encodeBeast({ sec: Math.floor(elapsedS) + 1, ns: Math.floor((elapsedS % 1) * 1e9), hex }, 'free'));
      count++;
    }, 250);
    socket.on('error', () => {}).on('close', () => clearInterval(timer));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("an airport's code and one Beast port lead to a moving target in a browser", async (context) => {
  const page = await openPage(context, { viewport: { width: 1000, height: 600 } });
  const cwd = scratchDir();
  const [overpass, source] = [await startOverpass({ body: AIRPORT }), await startBeast()];
  const init = [
    'init',
    '--airport',
    'ZZZZ',
    '--overpass',
    overpass.url,
    '--receiver',
    source,
    '--at',
    '-34.61234,150.81234',
  ];
  expect((await runMlat(init, { cwd })).status).toBe(0);
  const service = await startService(join(cwd, 'site.yaml'));
  await until(async () => (await service.tracks()).at(0)?.callsign);

  await page.goto(`${service.map}?hide=inset`);
  await page.getByRole('option', { name: /FIRST1 ADS-B, unverified/ }).waitFor();
  await page.getByRole('button', { name: /09\/27 Occupied FIRST1/ }).waitFor();
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      if (text.startsWith('FIRST1')) document.body.dataset.x = String(x);
      fillText.call(this, text, x, y);
    };
  });
  const labelX = async () => Number(await page.locator('body').getAttribute('data-x'));
  const firstX = await until(labelX);
  await until(async () => (await labelX()) > firstX + 8);
});

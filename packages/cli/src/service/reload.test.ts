import { once } from 'node:events';
import { appendFileSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { BeastServers, writeSite } from '@airport-mlat/lab';
import type { Site } from '@airport-mlat/site';
import { HistoryReader } from '@airport-mlat/store';
import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from '../../../../test-support/browser.ts';
import { makeCertificate } from '../../../../test-support/certificate.ts';
import { isListening, startMosquitto } from '../../../../test-support/mosquitto.ts';
import {
  freePort,
  readNdjson,
  runMlat,
  scratchDir,
  until,
  type startProcess,
} from '../../../../test-support/processes.ts';
import {
  expectReplayToEqualLive,
  query,
  RUNWAY,
  SITE,
  startService,
  startTraffic,
  trackNumbers,
  workplace,
} from './service.fixture.ts';

const [FIRST, SECOND, ...REST] = SITE.receivers;

/** Sends SIGHUP, and gives the text of the event that answers it. */
async function reload({ child, output }: Pick<ReturnType<typeof startProcess>, 'child' | 'output'>) {
  const from = output.stderr.length;
  child.kill('SIGHUP');
  const line = await until(() => /^.*"(site-reloaded|reload-failed) raised".*$/m.exec(output.stderr.slice(from)));
  return JSON.parse(line![0]).text as string;
}

test('SIGHUP takes up a changed site, a bad one changes nothing, and the replay equals the run', async (context) => {
  const { url } = await startMosquitto(context);
  const place = workplace();
  const write = (changes: Partial<Site>) => writeSite({ ...SITE, ...changes }, place.dir);
  write({ receivers: [FIRST, ...REST] });
  const original = join(place.dir, 'original.yaml');
  copyFileSync(place.site, original);
  const service = await startService(place.site, ['--broker', url, '--db', place.db, '--record', place.record]);
  startTraffic(url);
  const tracks = trackNumbers(await service.seesTraffic());
  await service.act({ kind: 'runway', runway: RUNWAY, closed: true });
  const receiversShown = async () => (await (await service.get('api/site')).json()).site.receivers;
  const page = await openPage(context);
  await page.goto(service.map);
  await page.getByRole('heading', { name: SITE.name }).waitFor();

  appendFileSync(place.site, 'receivers: [');
  expect(await reload(service)).toMatch(/^Nothing was reloaded: .*site\.yaml/);
  write({ origin: { ...SITE.origin, heightM: SITE.origin.heightM + 1 } });
  expect(await reload(service)).toMatch(/origin has changed, which takes a restart/);
  const occupied = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void occupied.close());
  await once(occupied, 'listening');
  const withSbs = (port: number) => {
    write({ name: 'Renamed', receivers: [...REST, SECOND] });
    appendFileSync(place.site, `outputs: { sbs: { port: ${port} } }\n`);
  };
  withSbs((occupied.address() as AddressInfo).port);
  expect(await reload(service)).toMatch(/"sbs" cannot start/);
  expect(await receiversShown()).toMatchObject([FIRST, ...REST].map(({ id }) => ({ id })));
  expect(await service.raises('reload-failed')).toMatchObject({ level: 'info' });

  const sbsPort = await freePort();
  withSbs(sbsPort);
  expect(await reload(service)).toContain(`name, receivers (${FIRST.id} removed, ${SECOND.id} added), outputs`);
  await service.clears('reload-failed');
  await page.getByRole('heading', { name: 'Renamed' }).waitFor();
  await page.close();
  await until(() => service.metric(`mlat_receiver_messages_per_second{receiver="${SECOND.id}"}`));
  await until(() => isListening(sbsPort));
  expect(trackNumbers(await service.seesTraffic())).toEqual(tracks);
  expect(await receiversShown()).toMatchObject([...REST, SECOND].map(({ id }) => ({ id })));
  expect((await service.stop()).status).toBe(0);

  const history = new HistoryReader(place.db);
  const { from, to } = history.span()!;
  expect([from, to].map((time) => history.site(time).name)).toEqual([SITE.name, 'Renamed']);
  expect(history.pictureAt(to)!.runways[0]).toMatchObject({ closed: true });
  history.close();

  const live = readNdjson(await expectReplayToEqualLive(place));
  const replayed = async (...args: string[]) => {
    const { stderr } = await runMlat(['replay', place.record, '--reports', join(place.dir, 'other'), ...args]);
    return { stderr, reports: readNdjson(join(place.dir, 'other')) };
  };
  expect((await replayed()).reports).toEqual(live);
  expect((await replayed('--site', original)).reports).toEqual(live);
  const whatIf = await replayed('--site', write({ receivers: REST }));
  expect(whatIf.stderr).toContain('differs from the recorded one');
  expect(whatIf.reports).not.toEqual(live);
});

test('SIGHUP takes up passwords, the token, users and certificates, and drops only the logins that have ended', async (context) => {
  const { dir, site } = workplace();
  const { cert, key } = makeCertificate(context, dir);
  const [passwords, tokenFile] = [join(dir, 'passwords'), join(dir, 'token')];
  const [oldToken, newToken] = ['a', 'b'].map((letter) => letter.repeat(32));
  writeFileSync(passwords, `${FIRST.id}:old\n${SECOND.id}:same\n`);
  writeFileSync(tokenFile, oldToken);
  const users = join(dir, 'users');
  writeFileSync(users, '');
  const service = await startService(site, [
    ...['--mqtt-passwords', passwords, '--mqtt-cert', cert, '--mqtt-key', key],
    ...['--http-token-file', tokenFile, '--http-users', users, '--http-cert', cert, '--http-key', key],
  ]);
  const ca = () => readFileSync(cert, 'utf8');
  const logIn = async (username: string, password: string) => {
    const client = await connectAsync(service.broker, { username, password, ca: ca(), reconnectPeriod: 0 }, false);
    onTestFinished(() => client.endAsync(true));
    return client;
  };
  const statusWith = async (secret: string, scheme = 'Bearer') => {
    const request = get(`${service.map}api/tracks`, { ca: ca(), headers: { authorization: `${scheme} ${secret}` } });
    return (await once(request, 'response'))[0].resume().statusCode;
  };
  const [changed, same] = [await logIn(FIRST.id, 'old'), await logIn(SECOND.id, 'same')];

  writeFileSync(passwords, `${FIRST.id}:new\n${SECOND.id}:same\n`);
  writeFileSync(tokenFile, 'short');
  expect(await reload(service)).toMatch(/Nothing was reloaded: the HTTP token must be/);
  await logIn(FIRST.id, 'old');
  expect(await statusWith(oldToken)).toBe(200);

  writeFileSync(tokenFile, newToken);
  copyFileSync('fixtures/format-2/users', users);
  makeCertificate(context, dir);
  expect(await reload(service)).toContain('The site is as it was');
  await until(() => !changed.connected);
  await expect(logIn(FIRST.id, 'old')).rejects.toThrow('Not authorized');
  await logIn(FIRST.id, 'new');
  await same.publishAsync(`mlat/${SITE.id}/status/${SECOND.id}`, '{}', { qos: 1 });
  expect([await statusWith(oldToken), await statusWith(newToken)]).toEqual([401, 200]);
  expect(await statusWith(btoa('eva:only for the fixture'), 'Basic')).toBe(200);
});

test("SIGHUP takes up the authority that signed an external broker's certificate, and changed sources", async (context) => {
  let trusted = '';
  const { port } = await startMosquitto(context, {
    config({ listener, dir }) {
      const { cert, key } = makeCertificate(context, dir);
      trusted = cert;
      return `${listener}\ncertfile ${cert}\nkeyfile ${key}\nallow_anonymous true`;
    },
  });
  const beast = await BeastServers.listen([FIRST, SECOND], 0);
  onTestFinished(() => beast.close());
  const dir = scratchDir();
  const readingOnly = (read: string) =>
    writeSite(
      {
        ...SITE,
        receivers: [FIRST, SECOND].map((one) => ({
          ...one,
          source: one.id === read ? beast.urls.get(read) : undefined,
        })),
      },
      dir,
    );
  const { cert: ca } = makeCertificate(context, dir);
  const service = await startService(readingOnly(FIRST.id), [
    '--broker',
    `mqtts://127.0.0.1:${port}`,
    '--broker-ca',
    ca,
  ]);
  const hasConnectedTo = (id: string) =>
    new RegExp(`"rx":"${id}".*Connected to the receiver`).test(service.output.stderr);
  await until(() => /self.signed/.test(service.output.stderr) && hasConnectedTo(FIRST.id));

  copyFileSync(trusted, ca);
  readingOnly(SECOND.id);
  await reload(service);
  await until(() => service.metric('mlat_broker_connected'));
  await until(() => hasConnectedTo(SECOND.id));
  expect((await service.stop()).status).toBe(0);
});

test("an engineer takes a receiver out on the engineer's page, and it stays out across a restart", async (context) => {
  const place = workplace();
  const start = () => startService(place.site, ['--db', place.db, '--record', place.record]);
  const isOut = `mlat_receiver_state{receiver="${SECOND.id}",state="maintenance"}`;
  const first = await start();
  expect((await first.act({ kind: 'maintenance', receiver: 'nobody', out: true })).status).toBe(404);
  const page = await openPage(context);
  await page.goto(`${first.map}engineer`);
  await page.getByRole('button', { name: SECOND.id, exact: true }).click();
  await page.getByRole('button', { name: `Take ${SECOND.id} out for maintenance` }).click();
  await page.getByRole('button', { name: 'Take it out' }).click();
  await page.getByRole('row', { name: `${SECOND.id} maintenance` }).waitFor();
  await first.stop();

  const second = await start();
  await until(() => second.metric(isOut));
  await page.goto(`${second.map}engineer`);
  await page.getByText(`${SECOND.id} was taken out on`).waitFor();
  await page.getByRole('button', { name: `Put ${SECOND.id} back` }).click();
  await until(async () => (await second.metric(isOut)) === 0);
  await second.stop();
  const texts = query(place.db, "SELECT text FROM events WHERE type = 'receiver-maintenance' AND state = 'raised'");
  expect(texts.map(({ text }) => text)).toEqual(
    ['taken out for maintenance', 'put back'].map((what) => `Receiver ${SECOND.id} ${what} by an operator`),
  );
});

test('a SIGHUP does not end a server that is still loading', async () => {
  const hooks = `export function load(url, context, next) {
    if (url.includes('/run-')) process.kill(process.pid, 'SIGHUP') && process._rawDebug('sent SIGHUP');
    return next(url, context);
  }`;
  const preload = `import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)});`;
  const service = await startService(workplace().site, [], { preload });
  expect(service.output.stderr).toContain('sent SIGHUP');
  expect((await service.stop()).status).toBe(0);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLog } from '@airport-mlat/ingest';
import { connectAsync } from 'mqtt';
import { expect, test } from 'vitest';
import { makeCertificate } from '../../../../test-support/certificate.ts';
import { startMosquitto } from '../../../../test-support/mosquitto.ts';
import { runMlat, scratchDir, until } from '../../../../test-support/processes.ts';
import { listenerSettings } from '../listener-options.ts';
import { connectPublisher, SITE, startService, workplace } from './service.fixture.ts';

const RX = SITE.receivers[0].id;
const PASSWORD = 'never-in-a-log';

test('listening beyond loopback needs passwords, or --insecure', async () => {
  const refused = await runMlat(['run', '--site', workplace().site, '--mqtt-host', '0.0.0.0', '--mqtt-port', 0]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/--mqtt-passwords.*--insecure/) });

  const mqttPasswords = join(scratchDir(), 'passwords');
  writeFileSync(mqttPasswords, `${RX}:${PASSWORD}`);
  const warningsFor = (options: object) => {
    let text = '';
    const log = createLog({ write: (line) => (text += line) });
    listenerSettings({ mqttHost: '0.0.0.0', mqttPort: 0, ...options }, SITE, log);
    return text;
  };
  expect(warningsFor({ insecure: true })).toContain('Anyone who can reach');
  expect(warningsFor({ mqttPasswords })).toMatch(/unencrypted[^]*have no password/);
});

test('the embedded broker speaks TLS, and only to those who know a password', async (context) => {
  const { dir, site } = workplace();
  const { cert, key } = makeCertificate(context, dir);
  const passwords = join(dir, 'passwords');
  writeFileSync(passwords, `${RX}:${PASSWORD}\n`);
  const service = await startService(site, ['--mqtt-passwords', passwords, '--mqtt-cert', cert, '--mqtt-key', key]);
  const login = { username: RX, password: PASSWORD, ca: readFileSync(cert, 'utf8') };
  const attempt = (url: string, more = {}) => connectAsync(url, { ...login, reconnectPeriod: 0, ...more }, false);

  await expect(attempt(service.broker.replace('mqtts', 'mqtt'))).rejects.toThrow();
  await expect(attempt(service.broker, { ca: undefined })).rejects.toThrow(/self.signed/);
  await expect(attempt(service.broker, { password: `${PASSWORD}?` })).rejects.toThrow('Not authorized');
  (await connectPublisher(service.broker, login)).send(RX, 'heard');
  await until(() => service.metric('mlat_input_skipped_total{reason="not-json"}'));
  expect(await service.stop()).toMatchObject({ status: 0, stderr: expect.not.stringContaining(PASSWORD) });
});

test('a broker is checked against --broker-ca, and its refusal is told without the password', async (context) => {
  let ca = '';
  const { port } = await startMosquitto(context, {
    config({ listener, dir }) {
      const { cert, key } = makeCertificate(context, dir);
      ca = cert;
      return `${listener}\ncertfile ${cert}\nkeyfile ${key}\nallow_anonymous false`;
    },
  });
  const env = { MLAT_BROKER_USER: 'server', MLAT_BROKER_PASSWORD: PASSWORD };
  const start = (...args: string[]) =>
    startService(workplace().site, ['--broker', `mqtts://127.0.0.1:${port}`, ...args], { env });
  const [doubting, trusting] = await Promise.all([start(), start('--broker-ca', ca)]);
  await until(() => /self.signed/.test(doubting.output.stderr));
  await until(() => trusting.output.stderr.includes('refused the user name or password'));
  expect((await trusting.get('healthz?ready')).status).toBe(503);
  for (const service of [doubting, trusting]) {
    expect(await service.stop()).toMatchObject({ status: 0, stderr: expect.not.stringContaining(PASSWORD) });
  }
});

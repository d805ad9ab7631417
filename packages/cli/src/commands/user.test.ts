import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { distPath, until } from '../../../../test-support/processes.ts';
import { expectReplayToEqualLive, query, RUNWAY, startService, workplace } from '../service/service.fixture.ts';

test('users that it adds can act as their roles allow, and what they do is stored and recorded under their names', async () => {
  const place = workplace();
  const file = join(place.dir, 'users');
  const user = (input: string, ...args: string[]) =>
    spawnSync(process.execPath, [distPath('cli.js'), 'user', ...args, '--file', file], { input, encoding: 'utf8' });
  expect(user('short\n', 'add', 'anna', '--role', 'viewer')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('8 to 256'),
  });
  expect(user('tower password\r\n', 'add', 'anna', '--role', 'controller').status).toBe(0);
  expect(user('tower password', 'add', 'van', '--role', 'engineer').status).toBe(0);
  expect(user('tower password', 'add', 'Anna', '--role', 'viewer').stderr).toContain('already has Anna');
  expect(user('', 'role', 'van', 'viewer').status).toBe(0);
  expect(user('', 'list').stdout).toBe('anna\tcontroller\nvan\tviewer\n');
  const hashes = readFileSync(file, 'utf8').match(/scrypt.*/g);
  expect([new Set(hashes).size, statSync(file).mode & 0o777]).toEqual([2, 0o600]);

  const service = await startService(place.site, ['--http-users', file, '--db', place.db, '--record', place.record]);
  const act = async (name: string, action: object) => {
    const headers = { 'content-type': 'application/json', authorization: `Basic ${btoa(`${name}:tower password`)}` };
    return (await fetch(`${service.map}api/actions`, { method: 'POST', headers, body: JSON.stringify(action) })).status;
  };
  const close = { kind: 'runway', runway: RUNWAY, closed: true, user: 'van' };
  const statuses = [
    await act('van', close),
    await act('anna', { ...close, runway: '99' }),
    await act('anna', { kind: 'acknowledge', key: 'none' }),
    await act('anna', { kind: 'start' }),
    await act('anna', close),
  ];
  expect(statuses).toEqual([403, 404, 404, 400, 202]);
  const sql = "SELECT user FROM events WHERE type = 'runway-status' AND state = 'raised'";
  await until(() => query(place.db, sql).length);
  expect((await service.stop()).status).toBe(0);
  expect(query(place.db, sql)).toEqual([{ user: 'anna' }]);
  await expectReplayToEqualLive(place);
});

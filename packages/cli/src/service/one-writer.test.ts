import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runMlat } from '../../../../test-support/processes.ts';
import { startService, workplace } from './service.fixture.ts';

test('a database has one writer, and kill -9 frees it', async () => {
  const { dir, site, db } = workplace();
  const first = await startService(site, ['--db', db]);
  const link = join(dir, 'link.db');
  symlinkSync(db, link);
  const refusals = await Promise.all([
    runMlat(['run', '--site', site, '--db', db, '--http-port', 0, '--mqtt-port', 0]),
    runMlat(['replay', 'fixtures/format-1/recordings', '--site', site, '--db', link]),
  ]);
  const refusal = { status: 2, stderr: expect.stringContaining('another mlat run or replay is writing') };
  expect(refusals).toMatchObject([refusal, refusal]);

  await first.stop('SIGKILL');
  const next = await startService(site, ['--db', db]);
  expect((await next.stop()).status).toBe(0);
  expect(readdirSync(dir).filter((name) => name.endsWith('-lock'))).toEqual([]);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { surveillance } from '@airport-mlat/server';
import { horizontalDistanceM, LocalFrame, loadSite } from '@airport-mlat/site';
import { HistoryWriter } from '@airport-mlat/store';
import { lastValueFrom, of } from 'rxjs';
import { expect, test } from 'vitest';
import { runMlat, scratchDir } from '../../../../test-support/processes.ts';
import { moveReceivers } from '../survey/move-receivers.ts';

test('survey puts a misplaced receiver back, alike from a recording and a database, and overwrites nothing', async () => {
  const cwd = scratchDir();
  const mlat = (line: string) => runMlat(line.split(' '), { cwd });
  const receiversOf = (file: string) => loadSite(join(cwd, file), () => undefined).receivers;
  await mlat('simulate --out . --targets 14 --duration 40 --masts 8');
  const [truth] = receiversOf('site.yaml');
  const exact = readFileSync(join(cwd, 'site.yaml'), 'utf8');
  const rough = moveReceivers(exact, join(cwd, 'site.yaml'), [new LocalFrame(truth).toGeo(9, -8, 0)]);
  writeFileSync(join(cwd, 'rough.yaml'), `# From a phone\n${rough.replace('clock:', 'surveyM: 10, clock:')}`);

  // A writer that takes notices is the live service's, which alone stores the calibration.
  const site = loadSite(join(cwd, 'rough.yaml'), () => undefined);
  const history = new HistoryWriter(join(cwd, 'history.db'), site, { onNotice: () => undefined });
  const recorded = String(gunzipSync(readFileSync(join(cwd, 'recording.ndjson.gz'))));
  const items = recorded.match(/.+/g)!.map((line) => JSON.parse(line));
  await lastValueFrom(of(items).pipe(surveillance(site, { history })));
  history.close();
  new HistoryWriter(join(cwd, 'replayed.db'), site).close();

  const stored = await mlat('survey history.db --site rough.yaml --out proposed.yaml');
  const [replayed, ...refusals] = await Promise.all(
    [
      'recording.ndjson.gz --site rough.yaml',
      'history.db --site rough.yaml --out rough.yaml',
      'history.db --site site.yaml',
      'history.db --site proposed.yaml',
      'replayed.db --site rough.yaml',
    ].map((line) => mlat(`survey ${line}`)),
  );
  const [first, ...others] = receiversOf('proposed.yaml');
  expect(horizontalDistanceM(first, truth)).toBeLessThan(3);
  expect(others).toEqual(receiversOf('site.yaml').slice(1));
  expect(stored.stderr).toContain('Not moved: it has no surveyM');
  expect(replayed.stdout).toMatch(/^# From a phone/);
  expect(replayed.stdout).toBe(readFileSync(join(cwd, 'proposed.yaml'), 'utf8'));
  expect(refusals).toMatchObject(
    [/would overwrite the input/, /no receiver has surveyM/, /has moved it since/, /holds no calibration/].map(
      (message) => ({
        status: 2,
        stderr: expect.stringMatching(message),
      }),
    ),
  );
});

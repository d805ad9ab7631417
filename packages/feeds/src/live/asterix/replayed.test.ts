import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runMlat, scratchDir } from '../../../../../test-support/processes.ts';
import { dissect, splitBlocks } from './tshark.fixture.ts';

const REFERENCE = 0xf00001;

test('through the whole pipeline, a reference transponder has RAB, and each report its receivers', async (context) => {
  const out = join(scratchDir(), 'asterix');
  const recorded = ['fixtures/format-1/recordings', '--site', 'fixtures/format-1/site.yaml'];
  expect((await runMlat(['replay', ...recorded, '--asterix', out])).status).toBe(0);
  const targets = dissect(context, splitBlocks(readFileSync(out))).filter((record) => record['020_220_VALUE']);
  const kinds = targets.map((record) => `${Number(record['020_220_VALUE']) === REFERENCE} ${record['020_020_RAB']}`);
  expect(new Set(kinds)).toEqual(new Set(['true 1', 'false 0']));
  for (const record of targets.filter((each) => each['020_170_CST'] === '0')) {
    const bits = Object.entries(record).filter(([name]) => name.startsWith('020_400_BIT'));
    expect(bits.map(([, value]) => value).join()).toContain('1');
  }
});

import { findRecordings, readRecordings } from '@airport-mlat/ingest';
import type { InputItem } from '@airport-mlat/model';
import { InputError, loadSite } from '@airport-mlat/site';
import { from, lastValueFrom, tap, type Observable } from 'rxjs';
import { expect, test } from 'vitest';
import { distPath } from '../../../../test-support/processes.ts';
import { alerting, surveillance, type SiteOutput } from '../pipeline.ts';
import { TrackingThread } from './tracking-thread.ts';

const site = loadSite('fixtures/format-2/site.yaml');
const OPTIONS = { fixes: true };

/** Three runs, with operators' decisions and a receiver out for maintenance. */
const recorded: InputItem[][] = [];
const files = findRecordings(['fixtures/format-2/recordings']);
for await (const batch of readRecordings(files, { receivers: site.receivers, followsSite: () => true }))
  recorded.push(batch);

async function* input(batches: Iterable<InputItem[]>, failure?: Error) {
  yield* batches;
  if (failure) throw failure;
}

const newThread = () => new TrackingThread(distPath('tracking-worker.js'));
const there = (items: ReturnType<typeof input>) => from(newThread().track(items, site, OPTIONS)).pipe(alerting({}));
const here = (items: ReturnType<typeof input>) => from(items).pipe(surveillance(site, OPTIONS));

/** All that comes out or is thrown, in order, and where the site changes. */
async function transcript(outputs: Observable<SiteOutput>) {
  const all: unknown[] = [];
  let shown = site;
  const note = ({ site, fixes, events, picture, closingCounts, movements = [] }: SiteOutput) => {
    if (site !== shown) all.push({ site: (shown = site) });
    all.push(...fixes, ...events, ...movements);
    if (picture) all.push({ ...picture, evidence: undefined });
    if (closingCounts) all.push({ closingCounts });
  };
  await lastValueFrom(outputs.pipe(tap(note))).catch((error) => all.push(error));
  return all;
}

const items = recorded.flat();
const middle = items.findIndex((item, i) => i > items.length / 4 && item.kind === undefined);
const changed = (change: (item: InputItem, i: number) => InputItem[]) => [items.flatMap(change)];
const start = items.find((item) => item.kind === 'start')!;

test.for(
  Object.entries({
    'several runs': [recorded, /taken out for maintenance/],
    'a site that changes': [
      changed((item, i) => {
        const smaller = { ...start.site, name: 'Smaller', receivers: start.site.receivers.slice(1) };
        return i === middle ? [{ ...start, at: item.at, continued: true, site: smaller }, item] : [item];
      }),
      /"name":"Smaller".*"unknown-receiver"/,
    ],
    'receptions with and without each optional value': [
      changed((item, i) => [
        item.kind ? item : { ...item, ...[{ rssi: undefined }, { sigmaNs: 9 }, { echoNs: 4 }][i % 4] },
      ]),
      /"source":"mlat"/,
    ],
    "a server's clock that is corrected": [
      changed((item, i) => [i < middle ? { ...item, at: item.at + 500 } : item]),
      /server-time/,
    ],
  }),
)('the thread gives the same for %s', async ([, [batches, sign]]) => {
  const found = await transcript(there(input(batches)));
  expect(found).toEqual(await transcript(here(input(batches))));
  expect(JSON.stringify(found)).toMatch(sign);
});

test('where the input fails, all that came before is given first', async () => {
  const failure = new InputError('the disk is failing');
  const found = await transcript(there(input([items.slice(0, middle)], failure)));
  expect(found).toEqual(await transcript(here(input([items.slice(0, middle)], failure))));
  expect(found.at(-1)).toBe(failure);
  expect(JSON.stringify(found)).toMatch(/"reports":\[\{/);
});

test('a fault in the thread is thrown, and is not taken for the end of the input', async () => {
  const steps = newThread().track(
    input(recorded.map((batch) => batch.filter(({ kind }) => !kind))),
    { ...site, method: 'none' },
    OPTIONS,
  );
  await expect(lastValueFrom(from(steps))).rejects.toThrow('there is no method named none');
});

test('it reads only so far ahead of its results', async () => {
  let ticks = 0;
  function* endless() {
    for (;;) yield Array.from({ length: 1000 }, () => ({ kind: 'tick' as const, at: start.at + ticks++ / 50 }));
  }
  const steps = newThread().track(input(endless()), site, OPTIONS);
  await steps.next();
  await steps.return(undefined);
  expect(ticks).toBeLessThan(200_000);
});

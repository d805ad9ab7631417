import { AlarmBoard } from '@airport-mlat/alerts';
import { findRecordings, readRecordings } from '@airport-mlat/ingest';
import type { InputItem, PipelineOutput } from '@airport-mlat/model';
import { loadSite } from '@airport-mlat/site';
import { asyncScheduler, from, lastValueFrom, observeOn, of, tap, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { Network } from './network.ts';
import { alert, group, inSteps, solve, store, surveillance, track } from './pipeline.ts';
import { Tally } from './tally.ts';

const site = loadSite('fixtures/format-1/site.yaml');

async function recorded() {
  const items: InputItem[] = [];
  const files = findRecordings(['fixtures/format-1/recordings']).slice(0, 1);
  for await (const batch of readRecordings(files, { receivers: site.receivers, onRefusal() {}, onWarning() {} }))
    items.push(...batch);
  return items;
}

/** Writing to anything that a stage has handed on then throws. */
function freeze<T>(value: T): T {
  if (typeof value === 'object' && value && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

const results = (outputs: PipelineOutput[]) =>
  outputs.map(({ fixes, events, picture }) => ({
    fixes,
    events,
    reports: picture?.reports,
    receivers: picture?.receivers,
    evidence: picture?.reports.map(({ track }) => picture.evidence(track)),
  }));

test('no stage changes what another has handed on, so the later stages may run any time later', async () => {
  const items = freeze(await recorded());
  const expected: ReturnType<typeof results> = [];
  await lastValueFrom(
    of(items).pipe(
      surveillance(site, { fixes: true }),
      tap((output) => expected.push(...structuredClone(results([output])))),
    ),
  );
  expect(expected.flatMap(({ reports }) => reports ?? []).length).toBeGreaterThan(20);

  const tally = new Tally();
  const steps = await lastValueFrom(of(items).pipe(inSteps(site), tap(freeze), toArray()));
  const [first] = steps;
  const stored: PipelineOutput[] = [];
  const history = { write: (output: PipelineOutput) => void stored.push(output) };
  const { clocks } = new Network(first, tally);
  const run = { site, first, clocks, tally, history, fixes: true };
  const solved = from(steps).pipe(group(run), tap(freeze), solve(run), tap(freeze), observeOn(asyncScheduler));
  const alerted = solved.pipe(
    track(run),
    tap(freeze),
    observeOn(asyncScheduler),
    alert(site, first, new AlarmBoard()),
    tap(freeze),
  );
  await lastValueFrom(alerted.pipe(observeOn(asyncScheduler), store(run)));
  expect(results(stored)).toEqual(expected);
});

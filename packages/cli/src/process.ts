import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { ReplaySubject, type Observable } from 'rxjs';

/** As a shell reports a command that Ctrl-C ended. */
export const EXIT_INTERRUPTED = 130;

/** Limit: how long a shutdown may take. Longer than the wait for a locked database, so only a hung disk reaches it. */
const STOP_DEADLINE_MS = 20_000;

/** Aborts on SIGINT or SIGTERM. A second signal changes nothing, as npm passes on one that the terminal also sent. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      controller.abort();
      setTimeout(giveUp, STOP_DEADLINE_MS).unref();
    });
  }
  return controller.signal;
}

/** Each SIGHUP from now on. One that comes before the subscriber waits for it. */
export function hangUps(): Observable<void> {
  const signals = new ReplaySubject<void>(1);
  process.on('SIGHUP', () => signals.next());
  return signals;
}

/** Call before a pipeline starts. */
export function tuneV8(): void {
  // V8 would take receptions for long-lived, as most outlast a collection while the heap is small, and from then on make
  // them in its old generation. That costs over a tenth of the time, and more memory.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Compiling is a quarter of a replay's work, and these two add more to it than they save. An inlined `map` also gives
  // another kind of array than the built-in one, so all code that reads its result is compiled twice.
  setFlagsFromString('--no-turbo-inline-array-builtins');
  setFlagsFromString('--no-turbo-loop-peeling');
}

/** For playback where no --db was given. It is deleted when the process exits. */
export function temporaryDatabase(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mlat-history-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'history.db');
}

function giveUp(): void {
  process.stderr.write(`mlat: could not finish within ${STOP_DEADLINE_MS / 1000} s of being told to stop.\n`);
  process.exit(1);
}

const BAR_WIDTH = 30;
/** Tuning: often enough to look smooth. */
const REDRAW_MS = 100;
/** Tuning: if standard error is a file or a pipe, a line is logged at this interval instead of the bar. */
const LOG_LINE_MS = 5_000;

/** A progress bar on standard error. */
export class Progress {
  readonly #label: string;
  #drawnMs = performance.now();

  constructor(label: string) {
    this.#label = label;
  }

  /** `share` runs from 0 to 1. Cheap enough to call often. */
  update(share: number, detail = ''): void {
    const nowMs = performance.now();
    if (nowMs - this.#drawnMs < (process.stderr.isTTY ? REDRAW_MS : LOG_LINE_MS)) return;
    this.#drawnMs = nowMs;
    const done = Math.min(1, Math.max(0, share));
    const bar = '#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    const line = `${this.#label} [${bar}] ${Math.floor(done * 100)}% ${detail}`.trimEnd();
    process.stderr.write(
      process.stderr.isTTY ? `\r\x1b[K${line.slice(0, process.stderr.columns - 1 || undefined)}` : `${line}\n`,
    );
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

import { pino, type DestinationStream, type Logger } from 'pino';

export type Log = Logger;

/** Limit: enough examples of one trouble to see its pattern, and too few to fill a disk. */
const LINES_PER_WINDOW = 5;
/** Limit: the period over which repeats of a message are counted. */
const WINDOW_MS = 60_000;
/** Limit: messages are meant to be constant, with the details in fields. This bounds the memory if they are not. */
const MAX_MESSAGES = 1_000;

interface Allowance {
  sinceMs: number;
  calls: number;
}

/**
 * A pino logger that lets each message through a few times a minute. The next line that passes says how many were
 * `suppressed`. Keep the message constant and put what varies in fields: `log.warn({ receiver }, 'Receiver lost')`.
 */
export function createLog(destination: DestinationStream = standardError()): Log {
  const allowances = new Map<unknown, Allowance>();
  return pino(
    {
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      hooks: {
        logMethod(args, write) {
          const [fields, message] = typeof args[0] === 'string' ? [{}, args[0]] : [args[0], args[1]];
          const nowMs = performance.now();
          const allowance = allowances.get(message);
          if (allowance && nowMs - allowance.sinceMs < WINDOW_MS) {
            if (++allowance.calls <= LINES_PER_WINDOW) write.apply(this, args);
            return;
          }
          if (allowances.size >= MAX_MESSAGES) allowances.clear();
          allowances.set(message, { sinceMs: nowMs, calls: 1 });
          const suppressed = (allowance?.calls ?? 0) - LINES_PER_WINDOW;
          write.apply(this, suppressed > 0 ? [{ ...(fields as object), suppressed }, message] : args);
        },
      },
    },
    destination,
  );
}

/** JSON lines for a journal or a file, and plain words for a person at a terminal. */
function standardError(): DestinationStream {
  // A log on a full disk must not stop the program.
  process.stderr.on('error', () => undefined);
  return { write: (line) => void process.stderr.write(process.stderr.isTTY ? forTerminal(line) : line) };
}

function forTerminal(line: string): string {
  const { level, time, msg, ...fields } = JSON.parse(line) as { level: string; time: string; msg: string };
  const details = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  // The first characters wipe a progress bar.
  return `\r\x1b[K${time.slice(11, 19)}Z ${level.padEnd(5)} ${msg}${details.join('')}\n`;
}

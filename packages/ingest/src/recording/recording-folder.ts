// One site's files in the recorder's folder, and when each may go. The host's clock may have jumped either way, so it
// gives neither their order nor their age. Each file has a number, and its age is the time recorded after it.
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { clamp } from '@airport-mlat/site';

const STAMPED_NAME = /^(.*)-(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)\.ndjson\.gz$/;
/** Limit: enough of a gzip stream to hold its code tables and the first keys of its first line. */
const HEAD_BYTES = 1024;

interface Folder {
  folder: string;
  siteId: string;
  /** No file is taken to be longer. */
  fileS: number;
}

interface ClosedFile {
  path: string;
  /** By the clock of the run that wrote it. */
  endedAt: number;
  lengthS: number;
}

export class RecordingFolder {
  readonly #folder: Folder;
  /** Oldest first. */
  readonly #closed: ClosedFile[];
  #open: { path: string; at: number } | undefined;
  #lastNumber: number;

  constructor(folder: Folder) {
    const found = readdirSync(folder.folder).flatMap((name) => earlierFile(name, folder) ?? []);
    this.#folder = folder;
    this.#closed = found.sort((a, b) => a.number - b.number || a.endedAt - b.endedAt);
    this.#lastNumber = found.at(-1)?.number ?? 0;
  }

  /** Names and numbers the next file. Here and below, the time is that of a clock that does not jump within a run. */
  add(at: number): { path: string; file: number } {
    const stamp = new Date(Math.round(at * 1000)).toISOString().replace(/[-:]/g, '');
    const path = join(this.#folder.folder, `${this.#folder.siteId}-${stamp}.ndjson.gz`);
    if (this.#open) this.#closed.push({ path: this.#open.path, endedAt: at, lengthS: at - this.#open.at });
    this.#open = { path, at };
    return { path, file: ++this.#lastNumber };
  }

  /** The clock must agree that a file is old. `unfinished` and the files after it are still to be written. */
  async deleteOlder(ageS: number, now: number, unfinished?: string): Promise<void> {
    let recordedS = this.#closed.reduce((sum, { lengthS }) => sum + lengthS, now - (this.#open?.at ?? now));
    for (const file of [...this.#closed]) {
      recordedS -= file.lengthS;
      if (recordedS < ageS || file.path === unfinished) return;
      if (now - file.endedAt < ageS) continue;
      // A file that cannot be deleted is no reason to stop recording.
      await rm(file.path, { force: true }).then(
        () => this.#closed.splice(this.#closed.indexOf(file), 1),
        () => undefined,
      );
    }
  }
}

function earlierFile(name: string, { folder, siteId, fileS }: Folder): (ClosedFile & { number: number }) | undefined {
  if (STAMPED_NAME.exec(name)?.[1] !== siteId) return undefined;
  const path = join(folder, name);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const [startedAt, endedAt] = [Date.parse(name.replace(STAMPED_NAME, '$2-$3-$4:$5:$6')) / 1000, stats.mtimeMs / 1000];
  return { path, endedAt, lengthS: clamp(endedAt - startedAt || 0, 0, fileS), number: numberOf(path) };
}

/** Zero for a file of the first release, which had no numbers, and for one that cannot be read. */
function numberOf(path: string): number {
  try {
    const [head, descriptor] = [Buffer.alloc(HEAD_BYTES), openSync(path, 'r')];
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    const text = gunzipSync(head.subarray(0, length), { finishFlush: constants.Z_SYNC_FLUSH }).toString();
    return Number(/^{"kind":"start","file":(\d{1,15}),/.exec(text)?.[1] ?? 0);
  } catch {
    return 0;
  }
}

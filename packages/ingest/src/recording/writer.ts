import type { InputItem } from '@airport-mlat/model';
import { OutputFile } from './output-file.ts';

/** The lines of a recording. A reception's keys come in the order that the reader is fastest with. */
export function formatItems(items: readonly InputItem[]): string {
  let text = '';
  for (const item of items) {
    if (item.kind !== undefined) {
      text += `${JSON.stringify(item)}\n`;
      continue;
    }
    const at = item.at === undefined ? '' : `"at":${item.at},`;
    const rssi = item.rssi === undefined ? '' : `,"rssi":${item.rssi}`;
    const sigma = item.sigmaNs === undefined ? '' : `,"sigmaNs":${item.sigmaNs}`;
    const echo = item.echoNs === undefined ? '' : `,"echoNs":${item.echoNs}`;
    text += `{${at}"rx":${JSON.stringify(item.rx)},"sec":${item.sec},"ns":${item.ns},"hex":"${item.hex}"${rssi}${sigma}${echo}}\n`;
  }
  return text;
}

/** Writes one recording, synchronously: gzipped if its name ends in .gz, and to standard output if it is `-`. */
export class RecordingWriter {
  readonly #file: OutputFile;

  constructor(path: string) {
    this.#file = new OutputFile(path);
  }

  write(items: readonly InputItem[]): void {
    this.#file.write(formatItems(items));
  }

  /** Makes all that was written safe from a crash of the process. */
  flush(): void {
    this.#file.flush();
  }

  close(): void {
    this.#file.close();
  }
}

import { OutputFile } from '@airport-mlat/ingest';
import type { Command } from 'commander';
import { refuseOverwrite } from './overwrite.ts';

export interface ReportOptions {
  html: string;
  json: string;
}

/** By default the files are named after the command, in the current folder. */
export function addReportOptions(command: Command): Command {
  return command
    .option('--html <file>', 'where to write the page', `${command.name()}.html`)
    .option('--json <file>', 'where to write the figures; - is standard output', `${command.name()}.json`);
}

/** Call before the work, so that a clash of names costs no time. */
export function refuseReportOverwrite(inputs: readonly (string | undefined)[], { html, json }: ReportOptions): void {
  refuseOverwrite(inputs, { '--html': html, '--json': json });
}

/** Writes both files, and prints the summary unless one of them goes to standard output. */
export function writeReport(
  { html, json }: ReportOptions,
  report: { summary: string; page: string; figures: object },
): void {
  for (const [path, text] of [
    [html, report.page],
    [json, `${JSON.stringify(report.figures, null, 2)}\n`],
  ]) {
    const file = new OutputFile(path);
    file.write(text);
    file.close();
  }
  const files = [html, json].filter((path) => path !== '-');
  (files.length < 2 ? process.stderr : process.stdout).write(report.summary);
  if (files.length > 0) process.stderr.write(`Wrote ${files.join(' and ')}.\n`);
}

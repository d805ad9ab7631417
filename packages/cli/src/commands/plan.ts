import {
  approachTable,
  areaTable,
  capabilityOf,
  PLAN_DEFAULTS,
  planPage,
  planSite,
  proposalTable,
  WARNING_HEADING,
  warningTable,
  type PlanFigures,
} from '@airport-mlat/lab';
import { layoutPathOf, type Site } from '@airport-mlat/site';
import type { Command } from 'commander';
import { integerBetween, numberBetween } from '../options.ts';
import { Progress } from '../progress.ts';
import { addReportOptions, refuseReportOverwrite, writeReport, type ReportOptions } from '../report-files.ts';
import { readSite } from '../site-option.ts';
import { formatTable } from '../table.ts';

interface PlanOptions extends ReportOptions {
  site: string;
  add?: number;
  mast: number;
  requirement: number;
  interrogator?: string;
}

export function addPlanCommand(program: Command): void {
  const command = program
    .command('plan')
    .description("predict the accuracy that a site's receivers give, and propose places for more")
    .requiredOption('--site <file>', 'the site file')
    .option('--add <count>', 'propose places for this many more receivers', integerBetween(0, 30))
    .option('--mast <metres>', 'height of a proposed mast', numberBetween(1, 150), PLAN_DEFAULTS.mastM)
    .option(
      '--requirement <metres>',
      'error allowed on runways and taxiways, at 95%: ED-117 has 7.5, ED-117A has 12',
      numberBetween(0.1, 1_000),
      PLAN_DEFAULTS.requirementM,
    )
    .option('--interrogator <id>', 'the receiver whose mast would carry one (default: the one that sees most)');
  addReportOptions(command).action(plan);
}

function summaryOf({ areas, approaches, interrogator, proposed, warningTimes }: PlanFigures, site: Site): string {
  const parts = [
    `This site gives ${capabilityOf(site)}.\n`,
    `Predicted error of one clean fix, at 95%\n${formatTable(areaTable(areas))}`,
  ];
  if (warningTimes.length > 0) parts.push(`${WARNING_HEADING}\n${formatTable(warningTable(warningTimes))}`);
  if (approaches.length > 0)
    parts.push(`With an interrogator at ${interrogator}\n${formatTable(approachTable(approaches))}`);
  if (proposed)
    parts.push(`Proposed\n${formatTable(proposalTable(proposed.added))}`, formatTable(areaTable(proposed.areas)));
  if (proposed?.warningTimes.length) parts.push(formatTable(warningTable(proposed.warningTimes)));
  return parts.join('\n');
}

function plan(options: PlanOptions): void {
  const site = readSite(options.site);
  refuseReportOverwrite([options.site, layoutPathOf(options.site)], options);
  const progress = new Progress('Planning');
  const result = planSite(site, {
    add: options.add,
    mastM: options.mast,
    requirementM: options.requirement,
    interrogator: options.interrogator,
    onProgress: (share) => progress.update(share),
  });
  progress.end();
  writeReport(options, { summary: summaryOf(result.figures, site), page: planPage(result), figures: result.figures });
}

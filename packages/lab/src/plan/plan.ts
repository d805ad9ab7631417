import { InputError, quoted, type Receiver, type Site } from '@airport-mlat/site';
import { approachesOf, type Approach } from './approaches.ts';
import { coverageOf, surveyCell, type CellResult, type Coverage } from './coverage.ts';
import { ASSUMED, Predictor, type Antenna } from './predictor.ts';
import { proposeReceivers, type Proposal } from './propose.ts';
import { REQUIRED_M, surfaceBox, surfaceCells, type Cell } from './surface.ts';
import { warningTimesOf, type WarningTime } from './warning-time.ts';

export const PLAN_DEFAULTS = { requirementM: REQUIRED_M.manoeuvring, mastM: 15 };

export interface PlanOptions {
  /** The 95% error allowed on runways and taxiways. */
  requirementM?: number;
  /** How many receivers to propose, and on how high a mast. */
  add?: number;
  mastM?: number;
  /** The receiver whose mast would carry the interrogator. By default the one that sees most of the surface. */
  interrogator?: string;
  onProgress?: (share: number) => void;
}

/** What plan.json holds. */
export interface PlanFigures extends Coverage {
  site: string;
  assumed: typeof ASSUMED & { cellM: number };
  interrogator: string;
  approaches: Approach[];
  proposed?: Coverage & { added: Proposal[]; warningTimes: WarningTime[] };
  warningTimes: WarningTime[];
}

export interface Plan {
  site: Site;
  figures: PlanFigures;
  results: CellResult[];
  proposedResults?: CellResult[];
}

/** Tuning: two cells across a taxiway, unless the airport is so large that this would be too many. */
const FINEST_CELL_M = 10;
/** Limit: bounds the work at a very large airport. */
const MOST_GRID_POINTS = 500_000;
/** Tuning: proposing one receiver takes about as long as surveying the surface this many times. */
const SURVEYS_PER_PROPOSAL = 3;

function survey(
  predictor: Predictor,
  antennas: Antenna[],
  cells: Cell[],
  onProgress: (share: number) => void,
): CellResult[] {
  return cells.map((cell, i) => {
    if (i % 256 === 0) onProgress(i / cells.length);
    return surveyCell(predictor, antennas, cell);
  });
}

function checkInterrogator(receivers: Receiver[], id: string | undefined): void {
  const ids = receivers.map((receiver) => receiver.id);
  if (id === undefined || ids.includes(id)) return;
  throw new InputError(`--interrogator ${quoted(id)} is not one of the site's receivers: ${ids.join(', ')}.`);
}

export function planSite(site: Site, options: PlanOptions = {}): Plan {
  const { requirementM = PLAN_DEFAULTS.requirementM, mastM = PLAN_DEFAULTS.mastM, add = 0, onProgress } = options;
  checkInterrogator(site.receivers, options.interrogator);
  const work = add > 0 ? 2 + add * SURVEYS_PER_PROPOSAL : 1;
  const stage = (from: number, to: number) => (share: number) => onProgress?.((from + share * (to - from)) / work);

  const predictor = new Predictor(site);
  const [west, south, east, north] = surfaceBox(site.layout);
  const cellM = Math.max(FINEST_CELL_M, Math.ceil(Math.sqrt(((east - west) * (north - south)) / MOST_GRID_POINTS)));
  const cells = surfaceCells(site.layout, predictor, cellM, requirementM);
  if (cells.length === 0)
    throw new InputError('The layout has no open pavement to plan for. Check it with mlat check.');
  const antennas = site.receivers.map((receiver) => predictor.antennaOf(receiver));
  const results = survey(predictor, antennas, cells, stage(0, 1));
  const coverage = coverageOf(results, antennas);
  const interrogator =
    options.interrogator ?? coverage.receivers.reduce((a, b) => (b.seesShare > a.seesShare ? b : a)).id;
  const asker = antennas[antennas.findIndex(({ id }) => id === interrogator)];
  const approaches = approachesOf(site.layout.runways, predictor, antennas, asker);
  const warningTimes = warningTimesOf(site, predictor, antennas);
  const figures = {
    site: site.id,
    assumed: { ...ASSUMED, cellM },
    ...coverage,
    interrogator,
    approaches,
    warningTimes,
  };
  if (add === 0) return { site, figures, results };

  const added = proposeReceivers(site, predictor, cells, { count: add, mastM, onProgress: stage(1, work - 1) });
  const enlarged = [...antennas, ...added.map((receiver) => predictor.antennaOf(receiver))];
  const proposedResults = survey(predictor, enlarged, cells, stage(work - 1, work));
  const proposed = {
    added,
    ...coverageOf(proposedResults, enlarged),
    warningTimes: warningTimesOf(site, predictor, enlarged),
  };
  return { site, figures: { ...figures, proposed }, results, proposedResults };
}

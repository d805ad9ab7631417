import { InputError } from '@airport-mlat/site';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };

const EXIT_BAD_INPUT = 2;

const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  demo: async () => (await import('./commands/demo.ts')).addDemoCommand,
  run: async () => (await import('./commands/run.ts')).addRunCommand,
  replay: async () => (await import('./commands/replay.ts')).addReplayCommand,
  view: async () => (await import('./commands/view.ts')).addViewCommand,
  export: async () => (await import('./commands/export.ts')).addExportCommand,
  feed: async () => (await import('./commands/feed.ts')).addFeedCommand,
  init: async () => (await import('./commands/init.ts')).addInitCommand,
  check: async () => (await import('./commands/check.ts')).addCheckCommand,
  simulate: async () => (await import('./commands/simulate.ts')).addSimulateCommand,
  solve: async () => (await import('./commands/solve.ts')).addSolveCommand,
  compare: async () => (await import('./commands/compare.ts')).addCompareCommand,
  plan: async () => (await import('./commands/plan.ts')).addPlanCommand,
  evaluate: async () => (await import('./commands/evaluate.ts')).addEvaluateCommand,
  movements: async () => (await import('./commands/movements.ts')).addMovementsCommand,
  survey: async () => (await import('./commands/survey.ts')).addSurveyCommand,
  timing: async () => (await import('./commands/timing.ts')).addTimingCommand,
  user: async () => (await import('./commands/user.ts')).addUserCommand,
};

const program = new Command('mlat')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('(add --help for the options)')
  .exitOverride();

// SIGHUP would end a server that is still loading. That one has yet to read its files, so it has nothing to reload.
if (process.argv[2] === 'run') process.on('SIGHUP', () => {});

// Only the command that was asked for is loaded: a feed on a small computer has no use for the web server.
const asked = Object.hasOwn(COMMANDS, process.argv[2]) ? [COMMANDS[process.argv[2]]] : Object.values(COMMANDS);
for (const load of asked) (await load())(program);

/** Node's own errors about a path or a port, whose message names the cause. */
function isSystemError(error: unknown): error is Error {
  return error instanceof Error && 'syscall' in error;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exit(error.exitCode === 0 ? 0 : EXIT_BAD_INPUT);
  }
  if (!(error instanceof InputError) && !isSystemError(error)) throw error;
  process.stderr.write(`mlat: ${error.message}\n`, () => process.exit(EXIT_BAD_INPUT));
}

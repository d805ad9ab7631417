// The check comes before anything else is loaded, as an old Node would fail on that with a stack trace.

/** Limit: the oldest Node that the bundle is built for. */
const OLDEST_NODE = 20;

if (parseInt(process.versions.node) < OLDEST_NODE) {
  process.stderr.write(
    `mlat: this is Node ${process.versions.node}, and airport-mlat needs ${OLDEST_NODE} or later.\n`,
  );
  process.exitCode = 2;
} else {
  void import('./program.ts');
}

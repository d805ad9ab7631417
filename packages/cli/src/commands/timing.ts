import type { Command } from 'commander';

export const addTimingCommand: (program: Command) => void = () => undefined;

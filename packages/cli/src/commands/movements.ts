import type { Command } from 'commander';

export const addMovementsCommand: (program: Command) => void = () => undefined;

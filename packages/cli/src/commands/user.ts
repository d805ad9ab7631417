import type { Command } from 'commander';

export const addUserCommand: (program: Command) => void = () => undefined;

import type { Command } from 'commander';

export const addSurveyCommand: (program: Command) => void = () => undefined;

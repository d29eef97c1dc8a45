import { Option } from 'commander';

export const choice = (flags: string, about: string, choices: string[]): Option =>
  new Option(flags, about).choices(choices);

export const repeated = (path: string, before: string[] = []): string[] => [...before, path];

import type { Command } from 'commander';
import { repeated } from './kinds.ts';

export function withWeatherOptions(command: Command): Command {
  return command
    .option(
      '--weather <file>',
      'a weather record, repeatable for one in parts; with --online, an airport’s ICAO code, or nearest',
      repeated,
    )
    .option('--station <name>', 'the station to take from a record that holds several');
}

import type { Command } from 'commander';

export function withWeatherOptions(command: Command): Command {
  return command
    .option('--weather <file>', 'an airport’s weather record; with --online, its ICAO code will do')
    .option('--station <code>', 'the station to take from a record that holds several');
}

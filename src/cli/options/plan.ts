import type { Command } from 'commander';
import { OUTPUTS } from '../../formats/exports/outputs.ts';
import type { OutputFormat } from '../../formats/exports/outputs.ts';
import { choice, repeated } from './kinds.ts';
import { withTerrainOptions } from './terrain.ts';
import { withWeatherOptions } from './weather.ts';

export function withPlanOptions(command: Command, format: OutputFormat): Command {
  return withWeatherOptions(withTerrainOptions(command))
    .option(
      '--storm <id>',
      'a storm of the plan, v600, v1000, v2000, v4000, worst-on-record or none',
    )
    .option('--availability <per cent>', 'require this much of the year of every link')
    .addOption(choice('--method <name>', 'in place of the plan’s', ['full', 'free-space']))
    .option(
      '--column <role=heading>',
      'what a column of a list, a datasheet or a weather record holds; repeatable',
      repeated,
    )
    .addOption(choice('--format <name>', 'what to write', Object.keys(OUTPUTS)).default(format))
    .option('-o, --output <file>', 'write to a file, not to standard output')
    .option('--check', 'exit 1 if a link misses any part of the plan’s requirement');
}

export function withDatasheetOptions(command: Command): Command {
  return command
    .addOption(
      choice('--figures <kind>', 'which of a datasheet’s figures to take (default: guaranteed)', [
        'guaranteed',
        'typical',
      ]),
    )
    .option('--frequency-ghz <number>', 'the band of a datasheet that names none');
}

/** For a command that chooses equipment. */
export function withStockOptions(command: Command): Command {
  return withDatasheetOptions(command)
    .option(
      '--equipment <file>',
      'a library, a datasheet or an antenna’s pattern to choose from too; repeatable',
      repeated,
    )
    .option('--typical', 'choose from the typical range as well as from your own equipment');
}

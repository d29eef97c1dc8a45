#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError, messageOf } from '../base/errors.ts';
import { MATCHING } from '../formats/lists/merge/options.ts';
import type { ChannelFlags } from './channels.ts';
import type { DesignFlags } from './design.ts';
import type { EquipFlags } from './equip.ts';
import type { ImportFlags } from './import.ts';
import { note } from './notes.ts';
import { choice } from './options/kinds.ts';
import { withDatasheetOptions, withPlanOptions, withStockOptions } from './options/plan.ts';
import { withTerrainOptions } from './options/terrain.ts';
import type { PlanFlags } from './plans.ts';
import type { RelayFlags } from './relays.ts';
import type { SightFlags } from './sight.ts';
import type { SweepFlags } from './sweep.ts';
import type { TerrainFlags } from './terrain.ts';

/** Browsers keep plans for each port apart, so this one never changes. */
const DEFAULT_PORT = '4747';
const [BAD_INPUT, INTERNAL_FAULT] = [2, 70];

// Each command's code loads only when it runs, which keeps the others quick to start.
const program = new Command('shamal')
  .description('Plans microwave and millimetre-wave links that must stay up in dust storms.')
  .version(manifest.version)
  .exitOverride();

program
  .command('serve', { isDefault: true })
  .description('serve the app on 127.0.0.1 (the default command)')
  .option('--port <number>', '0 takes any free port', DEFAULT_PORT)
  .allowExcessArguments()
  .action(async ({ port }: { port: string }, { args }: Command) => {
    if (args.length > 0) throw new InputError(`unknown command "${args[0]}". See shamal --help.`);
    await (
      await import('./serve.ts')
    ).serve(fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url)), port);
  });

withPlanOptions(
  program.command('evaluate <plan>').description('every link’s budget and verdict'),
  'table',
).action(async (path: string, flags: PlanFlags) =>
  (await import('./evaluate.ts')).evaluate(path, flags),
);

withPlanOptions(
  program.command('relays <plan>').description('the plan with one link’s relays chosen'),
  'geojson',
)
  .requiredOption('--link <id>', 'the link to bring up to the plan’s requirement')
  .option('--anywhere', 'propose new places, in place of the plan’s sites and candidates')
  .option('--corridor-km <number>', 'the width of the strip that --anywhere searches (default: 10)')
  .option('--max-mast-m <number>', 'the tallest mast that --anywhere may use (default: 50)')
  .action(async (path: string, flags: RelayFlags) =>
    (await import('./relays.ts')).relays(path, flags),
  );

withStockOptions(
  withPlanOptions(
    program
      .command('equip <plan>')
      .description('the plan with the cheapest equipment that meets its requirement'),
    'geojson',
  ),
)
  .option('--link <id>', 'equip only this link, and name other bands that would do')
  .action(async (path: string, flags: EquipFlags) =>
    (await import('./equip.ts')).equip(path, flags),
  );

withPlanOptions(
  program
    .command('sight <plan>')
    .description('the pairs of sites and candidates that have enough clearance'),
  'csv',
)
  .requiredOption('--max-km <number>', 'the greatest distance between the two')
  .option('--frequency-ghz <number>', 'the band (default: that of the radio a new link would get)')
  .action(async (path: string, flags: SightFlags) =>
    (await import('./sight.ts')).sight(path, flags),
  );

withStockOptions(
  withPlanOptions(
    program
      .command('design <plan>')
      .description('the plan with the cheapest links that join its sites to the hub'),
    'geojson',
  ),
)
  .option('--hub <site>', 'the hub’s id or name, in place of the plan’s')
  .option(
    '--max-km <number>',
    'the longest new hop (default: as long as the number of pairs allows)',
  )
  .option('--max-hops <number>', 'the most hops between a site and the hub')
  .option('--protect', 'give two routes with no hop in common to every site that can have them')
  .option('--time-limit-s <number>', 'how long to search (default: 6 to 40, by the plan’s size)')
  .action(async (path: string, flags: DesignFlags) =>
    (await import('./design.ts')).design(path, flags),
  );

withPlanOptions(
  program
    .command('sweep <plan>')
    .description('minutes down and minutes cut off, as the chosen storm’s areas move past'),
  'geojson',
)
  .option(
    '--heading <degrees>',
    'the direction that the storm moves towards, clockwise from north (default: the storm’s own)',
  )
  .option('--speed-kmh <number>', 'its speed (default: the storm’s own, or else 50)')
  .action(async (path: string, flags: SweepFlags) =>
    (await import('./sweep.ts')).sweep(path, flags),
  );

withPlanOptions(
  program
    .command('channels <plan>')
    .description('the plan with a channel and a polarisation for each hop that has none'),
  'geojson',
)
  .option('--afresh', 'clear the channels of the links that are not locked first')
  .option('--mend', 'change power, dishes, masts or band where a hop would else be left out')
  .option('--time-limit-s <number>', 'how long to search (default: 6, or 2 over 100 hops)')
  .action(async (path: string, flags: ChannelFlags) =>
    (await import('./channels.ts')).channels(path, flags),
  );

withDatasheetOptions(
  withPlanOptions(
    program
      .command('import <files...>')
      .description('lists of sites and links, and equipment, to a plan'),
    'geojson',
  ),
)
  .option('--candidates', 'take the sites as candidates for relays')
  .option('--locked', 'lock the links as another operator’s: no search changes them')
  .addOption(
    choice('--matching <what>', 'what to do with sites and links that the plan has already', [
      ...MATCHING,
    ]).default('skip'),
  )
  .option('--join-directions', 'make one link of a hop that is listed once in each direction')
  .option('--encoding <name>', 'the files’ text encoding, such as windows-1256')
  .addOption(
    choice('--height-unit <unit>', 'the unit of heights that do not give one', ['m', 'ft']),
  )
  .action(async (paths: string[], flags: ImportFlags) =>
    (await import('./import.ts')).importFiles(paths, flags),
  );

withTerrainOptions(
  program
    .command('elevation')
    .description('read "lon,lat" lines, and print a height for each (empty: no data)'),
).action(async (flags: TerrainFlags) => (await import('./elevation.ts')).elevation(flags));

program
  .command('study')
  .description('the 2019 study’s printed figures beside the computed ones')
  .action(async () => (await import('./study.ts')).study());

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  note(`error: cannot write the output: ${error.message}`);
  process.exit(BAD_INPUT);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  note(
    error instanceof InputError ? `error: ${error.message}` : `internal error: ${messageOf(error)}`,
  );
  process.exitCode = error instanceof InputError ? BAD_INPUT : INTERNAL_FAULT;
});

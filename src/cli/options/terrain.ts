import type { Command } from 'commander';
import { PUBLIC_SERVICES } from '../../terrain/tile-service.ts';
import { choice, repeated } from './kinds.ts';

export function withTerrainOptions(command: Command): Command {
  return command
    .option(
      '--dem <file>',
      'a GeoTIFF, .hgt tile or ASCII grid, or a zip of them; repeatable',
      repeated,
    )
    .addOption(
      choice('--dem-unit <unit>', 'the unit of their heights, in place of what they say', [
        'm',
        'ft',
      ]),
    )
    .option(
      '--dem-has-buildings',
      'their heights are those of roofs, so footprints add nothing there',
    )
    .option(
      '--buildings <file>',
      'footprints, as GeoJSON or a zipped shapefile; repeatable',
      repeated,
    )
    .option('--buildings-height <property>', 'the property that holds their heights')
    .addOption(
      choice('--buildings-unit <unit>', 'the unit of heights that state none', ['m', 'ft']),
    )
    .option('--climate <file>', 'one of ITU’s climate maps, or a zip of them; repeatable', repeated)
    .option(
      '--online',
      'allow the network, and use online terrain where no file covers, and online buildings',
    )
    .addOption(
      choice(
        '--terrain-source <name>',
        'the public service that --online uses (default: aws)',
        Object.keys(PUBLIC_SERVICES),
      ).conflicts('terrainUrl'),
    )
    .option('--terrain-url <url>', 'your own tile server, with {z}, {x} and {y}')
    .addOption(
      choice('--terrain-encoding <name>', 'how its tiles hold heights', [
        'terrarium',
        'terrain-rgb',
      ]).default('terrarium'),
    )
    .option(
      '--buildings-url <url>',
      'your own vector tiles of buildings: a TileJSON, or with {z}, {x} and {y}',
    )
    .option('--no-online-buildings', 'with --online, fetch no buildings');
}

import { cpus } from 'node:os';
import { hasProgram, hasReference } from '../support/outside.ts';
import { buildings } from './buildings.ts';
import { channels } from './channels.ts';
import { command, reports, weather } from './command.ts';
import { equip } from './equip.ts';
import { interference } from './interference.ts';
import { networks } from './network.ts';
import { page } from './page.ts';
import { realNetworks } from './real-networks.ts';
import { relays } from './relays.ts';
import { sweep } from './sweep.ts';
import { terrain } from './terrain.ts';

const PARTS = {
  command,
  reports,
  equip,
  terrain,
  buildings,
  weather,
  relays,
  networks,
  sweep,
  interference,
  channels,
  realNetworks,
  page,
};
const wanted = process.argv.slice(2);

if (!hasReference() || !hasProgram('gdalwarp') || !hasProgram('splat')) {
  throw new Error(
    'The benchmark needs ../shared/reference, and Debian’s gdal-bin, python3-gdal and splat.',
  );
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const [name, part] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await part();

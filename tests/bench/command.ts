import { spawnSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { readWeather } from '../../src/formats/weather/record.ts';
import { seeded } from '../support/outside.ts';
import {
  DEM_FLAGS,
  SRTM,
  median,
  network,
  report,
  scratch,
  shown,
  timedCommand,
  timesMs,
} from './support.ts';

const SPLAT_SAMPLE = 25;
const SPLAT_LIMIT_MS = 20_000;

/** SPLAT! on the plan's first links, one process each. Those that it never finishes are left out. */
function splatTimesMs(plan) {
  for (const path of SRTM) spawnSync('srtm2sdf', ['-d', '/dev/null', path], { cwd: scratch() });
  return plan.links.slice(0, SPLAT_SAMPLE).flatMap(({ radio }, index) => {
    for (const [name, { position }] of Object.entries({
      tx: plan.sites[2 * index],
      rx: plan.sites[2 * index + 1],
    })) {
      writeFileSync(
        scratch(`${name}.qth`),
        `${name}\n${position[1]}\n${360 - position[0]}\n30 meters\n`,
      );
    }
    // Its model stops at 20 GHz.
    writeFileSync(
      scratch('tx.lrp'),
      `15\n0.005\n301\n${Math.min(20_000, 1000 * Number(radio.slice(1)))}\n5\n0\n0.5\n0.5\n`,
    );
    const startMs = performance.now();
    const { status, stdout } = spawnSync('splat', ['-t', 'tx.qth', '-r', 'rx.qth', '-metric'], {
      cwd: scratch(),
      timeout: SPLAT_LIMIT_MS,
      encoding: 'utf8',
    });
    if (status === 0 && !/Loading .*sdf/.test(stdout)) throw new Error('SPLAT! found no terrain.');
    return status === 0 ? performance.now() - startMs : [];
  });
}

export function command() {
  const [small, large] = [network(1000), network(10_000)];
  const evaluate = ({ path }) => {
    const runs = [0, 1, 2].map(() =>
      timedCommand(['evaluate', path, ...DEM_FLAGS, '--format', 'geojson']),
    );
    return {
      ms: median(runs.map(({ ms }) => ms)),
      megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
    };
  };
  const [thousand, tenThousand, splat] = [
    evaluate(small),
    evaluate(large),
    splatTimesMs(small.plan),
  ];
  const ratio = (1000 * median(splat)) / thousand.ms;
  const peer = `SPLAT! ${shown(median(splat))} ms a link (${splat.length} of ${SPLAT_SAMPLE} ended)`;
  report(
    'shamal evaluate, 1,000 links',
    `${shown(thousand.ms)} ms; ${peer}; ${shown(ratio)} times as fast`,
    '200 times',
    ratio >= 200,
  );
  const growth = tenThousand.ms / thousand.ms;
  report(
    'shamal evaluate, 10,000 links',
    `${shown(tenThousand.ms)} ms, ${shown(growth)} times as long, ${shown(tenThousand.megabytes)} MB`,
    '11 times, 1 GB',
    growth <= 11 && tenThousand.megabytes < 1000,
  );
}

export function reports() {
  const path = scratch('report.html');
  const args = ['evaluate', network(100).path, ...DEM_FLAGS, '--format', 'html', '-o', path];
  const seconds = median([0, 1, 2].map(() => timedCommand(args).ms)) / 1000;
  const megabytes = statSync(path).size / 1e6;
  report(
    'the report of 100 links',
    `${shown(seconds)} s, ${shown(megabytes)} MB`,
    '4 s, 10 MB',
    seconds <= 4 && megabytes <= 10,
  );
}

function thirtyYears() {
  const random = seeded(1);
  const rows = Array.from({ length: 30 * 8766 }, (_, hour) => {
    const time = new Date(Date.UTC(1995, 0, 1, hour)).toISOString();
    const [metres, code] = random() < 0.03 ? [100 * Math.ceil(50 * random()), 'BLDU'] : [9999, ''];
    const metar = `OERK ${time.slice(8, 10)}${time.slice(11, 13)}00Z 36012KT ${String(metres).padStart(4, '0')} ${code} FEW040 35/05 Q1008 NOSIG`;
    return `OERK,${time.slice(0, 16).replace('T', ' ')},${(metres / 1609).toFixed(2)},15.52,${code || 'M'},${metar}`;
  });
  return `station,valid,vsby,relh,wxcodes,metar\n${rows.join('\n')}\n`;
}

export async function weather() {
  const text = thirtyYears();
  const ms = median(await timesMs(3, () => readWeather(text, { name: 'x' })));
  report('thirty years of hourly reports', `${shown(ms)} ms`, '5 s', ms < 5000);
}

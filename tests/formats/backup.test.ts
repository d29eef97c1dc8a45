import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { lacking, readBackup, writeBackup } from '../../src/formats/backup/backup.ts';
import { isBackup } from '../../src/formats/backup/kind.ts';
import { RIDGE, RIYADH } from '../support/outside.ts';

const [riyadh, ridge] = [RIYADH, RIDGE].map((path) => readFileSync(path, 'utf8'));
const plans = [
  { name: '../برج: a/b.tif', text: riyadh, savedAt: 4 },
  { name: '../برج: a/b.tif', text: ridge, savedAt: 3 },
  { name: 'Cut', text: riyadh.slice(0, 99), savedAt: 2 },
  { name: '', text: '', savedAt: 1 },
];
const zip = writeBackup({ plans, equipment: 'not even JSON' });
const repacked = (change) => zipSync(change(unzipSync(zip)));

test('a backup holds every text as it was, under names that any system can unpack', () => {
  expect(Object.keys(unzipSync(zip))).toEqual([
    'shamal-backup.json',
    'plans/1-برج-a-b-tif.geojson',
    'plans/2-برج-a-b-tif.geojson',
    'unreadable/3-Cut.txt',
    'unreadable/4.txt',
    'My equipment.json',
  ]);
  expect(readBackup(zip)).toEqual({ plans, equipment: 'not even JSON', missing: [], unlisted: [] });
});

test('one that was packed again is still read, and what has changed in it is named', async () => {
  const again = repacked(({ 'unreadable/3-Cut.txt': gone, ...files }) => ({
    'notes.md': gone,
    folder: files,
  }));
  expect(await isBackup(new Blob([again]))).toBe(true);
  expect(readBackup(again)).toMatchObject({
    plans: plans.toSpliced(2, 1),
    missing: ['Cut'],
    unlisted: ['notes.md'],
  });
  expect(await isBackup(new Blob([zipSync({ 'a.geojson': strToU8(riyadh) })]))).toBe(false);
});

test('a backup that cannot be read is refused with the cause', async () => {
  const indexed = (text) =>
    repacked((files) => ({ ...files, 'shamal-backup.json': strToU8(text) }));
  expect(await isBackup(new Blob([zip.slice(0, 500)]))).toBe(true);
  expect(() => readBackup(zip.slice(0, 500))).toThrow('cut short');
  expect(() => readBackup(indexed('{"shamalBackup":2}'))).toThrow('newer Shamal');
  for (const text of ['{"shamalBackup":1,"plans":[7]}', '{"sham', 'null'])
    expect(() => readBackup(indexed(text))).toThrow('Unpack the zip');
});

test('a plan is already held if it differs only in how it is written', () => {
  const respelt = { name: 'Other', text: JSON.stringify(JSON.parse(riyadh)), savedAt: 9 };
  const edited = { ...plans[0], text: riyadh.replace('"IKKA"', '"Airport"') };
  expect(lacking([respelt, plans[2]], [...plans, edited, edited])).toEqual([
    plans[1],
    plans[3],
    edited,
  ]);
});

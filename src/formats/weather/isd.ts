/** The start of a line of NOAA's Integrated Surface Database, in its fixed-width form. */
export const ISD_LINE = /^\d{4}[0-9A-Z]\d{22}.[+-]\d{5}[+-]\d{6}/m;

const GROUPS = [
  ['MW', /MW[1-7](\d\d)(\w)/g, 3],
  ['AW', /AW[1-4](\d\d)(\w)/g, 3],
  ['AU', /AU[1-9](\d)(\d)(\d\d)(\d)(\d)(\d)(\w)/g, 3],
] as const;

/** Fixed-width lines as the table that NOAA's own CSV would be, with its heading row. */
export function isdTable(lines: readonly string[]): string[][] {
  const header = ['STATION', 'DATE', 'CALL_SIGN', 'CIG', 'VIS', 'TMP', 'DEW', 'REM'];
  for (const [name, , most] of GROUPS)
    for (let number = 1; number <= most; number++) header.push(`${name}${number}`);
  header.push('position', 'wind', 'pressure', 'other groups');
  const rows = lines.map((line) => {
    if (!ISD_LINE.test(line)) return [];
    const rest = line.slice(105);
    const added = rest.slice(0, /REM|EQD|QNN/.exec(rest)?.index);
    const row = [
      line.slice(4, 15),
      line.slice(15, 27),
      line.slice(51, 56).trim(),
      `${line.slice(70, 75)},${line[75]},${line[76]},${line[77]}`,
      `${line.slice(78, 84)},${line[84]},${line[85]},${line[86]}`,
      `${line.slice(87, 92)},${line[92]}`,
      `${line.slice(93, 98)},${line[98]}`,
      /^REM(.*?)(?:EQD|QNN|$)/.exec(rest.slice(added.length))?.[1] ?? '',
    ];
    for (const [name, pattern, most] of GROUPS) {
      const found = added.includes(name) ? [...added.matchAll(pattern)] : [];
      for (let index = 0; index < most; index++) row.push(found[index]?.slice(1).join() ?? '');
    }
    return row;
  });
  return [header, ...rows];
}

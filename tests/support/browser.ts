import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The browser named in SHAMAL_BROWSER, else one on PATH, else the bundled one ("bundled"). */
async function executablePath() {
  const names = [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'chrome.exe',
  ];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const usual = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files/Google/Chrome/Application/chrome.exe',
  ];
  const found = process.env.SHAMAL_BROWSER ?? [...onPath, ...usual].find(existsSync);
  if (found && found !== 'bundled') return found;
  if (process.platform !== 'linux')
    throw new Error('Set SHAMAL_BROWSER to the path of Chrome or Chromium.');
  return (await import('@sparticuz/chromium')).default.executablePath();
}

export const launchOptions = {
  executablePath: await executablePath(),
  args: [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
    '--no-proxy-server',
    // Every host but loopback is unreachable, so no test touches a real service.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ],
};

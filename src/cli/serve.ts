import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../base/errors.ts';
import { quoted } from '../base/text.ts';

const HOST = '127.0.0.1';

/**
 * An asset's name changes with its content. The other files are always sent afresh, with no ETag:
 * one made of size and time is the same for two releases if an installer fixes the times.
 */
function setHeaders(response: ServerResponse, path: string): void {
  const named = path.startsWith('/assets/');
  response.setHeader('Cache-Control', named ? 'max-age=31536000, immutable' : 'no-cache');
}

export async function serve(appFolder: string, portText: string): Promise<void> {
  const port = /^\d+$/.test(portText) ? Number(portText) : NaN;
  if (!(port <= 65_535))
    throw new InputError(`--port must be a number from 0 to 65535, not ${quoted(portText)}.`);
  if (!existsSync(join(appFolder, 'index.html')))
    throw new InputError('the app is not built. Run: npm run build');
  // "dev" looks files up on each request, so that a rebuild needs no restart.
  const server = createServer(sirv(appFolder, { dev: true, setHeaders }));
  await new Promise<void>((listening, failed) => {
    server.once('error', (error: NodeJS.ErrnoException) =>
      failed(
        new InputError(
          `port ${port} ${error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`}. Choose another with --port.`,
        ),
      ),
    );
    server.listen(port, HOST, listening);
  });
  process.stdout.write(
    `Shamal is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`,
  );
}

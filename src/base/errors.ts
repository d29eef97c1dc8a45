/** A fault in what the user gave. Its message names the cause and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, and says where any input fault in it was found. */
export function within<T>(where: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw located(where, error);
  }
}

export function located(where: string, error: unknown): unknown {
  return error instanceof InputError
    ? new InputError(`${where}: ${error.message}`, { cause: error })
    : error;
}

/** Mellon refused a call. With the status 0, it could not be reached. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export async function fetchJson(
  url: string,
  init: RequestInit,
  timeoutMs: number,
): Promise<{ status: number; body: unknown }> {
  try {
    const response = await fetch(url, { ...init, redirect: 'error', signal: AbortSignal.timeout(timeoutMs) });
    return { status: response.status, body: response.status === 204 ? {} : await response.json() };
  } catch (cause) {
    throw new ApiError(0, 'unreachable', `${new URL(url).origin} did not answer as Mellon does.`, { cause });
  }
}

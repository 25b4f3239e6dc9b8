/** For a command that runs by itself. It blocks its thread, so a service uses `Hashing`. */
export async function hashPassword(password: string): Promise<string> {
  return (await import('./hash-worker.js')).hash({ secret: password });
}

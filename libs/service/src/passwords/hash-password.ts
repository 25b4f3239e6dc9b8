/** For a command that runs by itself. It blocks its thread, so a service uses `Hashing`. */
export async function hashPassword(password: string): Promise<string> {
  const [hash = ''] = (await import('./hash-worker.js')).hashAll({ secrets: [password] });
  return hash;
}

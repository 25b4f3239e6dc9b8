/** Something that the operator must put right. The CLI prints its message without a stack trace. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}

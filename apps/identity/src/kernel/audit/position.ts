import { MellonError } from '@mellon/contracts';

export const cursorAfter = ({ createdAt, id }: { createdAt: Date; id: string }): string =>
  `${createdAt.getTime()}_${id}`;

/** `path` names the field that the cursor came in. */
export function positionIn(cursor: string, path: string): { time: Date; id: string } {
  const [, time, id] = /^(\d{1,13})_([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/.exec(cursor) ?? [];
  if (!time || !id) throw MellonError.invalid([{ path, message: 'is not a cursor that this list gave' }]);
  return { time: new Date(Number(time)), id };
}

import { entityTag, MellonError } from '@mellon/contracts';

export function checkUnchanged(ifMatch: string | undefined, currentEntity: { updatedAt: string }): void {
  const currentETag = entityTag(currentEntity);
  const strong = (tag: string): string => tag.trim().replace(/^W\//, '');
  if (
    ifMatch === undefined ||
    ifMatch === '*' ||
    ifMatch.split(',').map(strong).includes(strong(currentETag))
  )
    return;
  throw new MellonError('stale_entity', 'It has changed since it was read.', {
    extra: { currentEntity, currentETag },
  });
}

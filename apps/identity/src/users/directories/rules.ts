import { checkNewNames, MellonError, operators } from '@mellon/contracts';
import { takeTurn, type Sql } from '@mellon/event-store';
import type { Directory, DirectoryEvent } from './records.js';

// What the API and a provisioning file do alike.

type Owned = Pick<Directory, 'organizationId' | 'companyId'>;

const mostOfOwner = 10;

const ofOwner =
  'select from identity.directories where organization_id = $1 and company_id is not distinct from $2 and not is_deleted';

export const ownerOf = ({ organizationId, companyId }: Owned): string => companyId ?? organizationId;

export const scimUrl = (publicUrl: string, organizationSlug: string): string =>
  `${publicUrl}/${organizationSlug}/scim/v2`;

export function checkRoomBeside(others: number): void {
  if (others >= mostOfOwner)
    throw new MellonError(
      'limit_reached',
      `An organization, and each company, may have ${mostOfOwner} directories at most.`,
    );
}

export function createDirectory(data: Owned & Pick<Directory, 'name'>, others: number): DirectoryEvent[] {
  if (data.organizationId === operators.id)
    throw new MellonError('forbidden', "The operators' organization has no directories.");
  checkNewNames(data);
  checkRoomBeside(others);
  return [{ type: 'directory.created', data }];
}

/** The count holds until the transaction ends. */
export async function countDirectories(sql: Sql, owned: Owned): Promise<number> {
  await takeTurn(sql, `directories of ${ownerOf(owned)}`);
  return (await sql.query(ofOwner, [owned.organizationId, owned.companyId])).length;
}

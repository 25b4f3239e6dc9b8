import { hash } from 'node:crypto';

/** An approval's id is published, and its `auth_req_id` is a secret. The first is a hash of the second, as a UUID of version 8. */
export function approvalIdOf(authReqId: string): string {
  return hash('sha256', `approval ${authReqId}`).replace(
    /^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/,
    '$1-$2-8$3-8$4-$5',
  );
}

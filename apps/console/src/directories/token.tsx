import type { ReactNode } from 'react';

import { Copyable, Secret } from '../ui/values';

export function showToken({ data: { token, url } }: { data: { token: string; url: string } }): ReactNode {
  return (
    <>
      <Secret label="token" value={token} />
      <div>Give it to the provider, with this SCIM URL.</div>
      <Copyable block label="SCIM URL" value={url} />
    </>
  );
}

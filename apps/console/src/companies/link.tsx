import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../api/hooks';
import { pathTo } from '../api/resources';

/** `company` is an id or a slug. One that is deleted, or that the administrator may not read, is only called `otherwise`. */
export function CompanyLink({
  orgId,
  company,
  otherwise = 'A company',
}: {
  orgId: string;
  company: string;
  otherwise?: string;
}): ReactNode {
  const found = useApi('getCompany', { orgId, companyId: company }).data?.data;
  return found ? <Link to={pathTo.company(found)}>{found.name}</Link> : otherwise;
}

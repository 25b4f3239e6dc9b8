import { ArrowLeftRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { Link, NavLink, Outlet, useParams } from 'react-router';
import { useApi } from '../api/hooks';
import { pathTo } from '../api/resources';
import { useSession } from '../session/context';
import { AccountMenu } from './account-menu';
import { Brand } from './brand';
import { organizationSections, serverSections } from './sections';

export function Shell(): ReactNode {
  const { orgId } = useParams();
  const { may, isOperator } = useSession();
  const organization = useApi('getOrganization', { orgId: orgId ?? '' }, orgId !== undefined).data?.data;
  const sections = (orgId ? organizationSections : serverSections).filter(({ needs }) => may(needs));
  return (
    <div className="shell">
      <a className="skip" href="#main">
        Skip to content
      </a>
      <header>
        <Link to="/">
          <Brand />
        </Link>
        <AccountMenu />
      </header>
      <nav aria-label="Sections">
        {orgId && isOperator && (
          <Link to="/organizations">
            <ArrowLeftRegular /> All organizations
          </Link>
        )}
        <p>{orgId ? (organization?.name ?? 'Organization') : 'Server'}</p>
        {sections.map(({ path, label, icon }) => (
          <NavLink key={path} to={`${orgId ? pathTo.organization(orgId) : ''}/${path}`}>
            {icon} {label}
          </NavLink>
        ))}
      </nav>
      <main id="main" tabIndex={-1}>
        <Outlet key={orgId} />
      </main>
    </div>
  );
}

import { row, type StreamType } from '@mellon/event-store';
import { provedDomains } from '../domains/claims.js';
import { evolve, type Company, type CompanyEvent } from './decider.js';
import { CompanyDomainRow, CompanyRow } from './tables.js';

export const companyStream: StreamType<Company, CompanyEvent> = {
  name: 'company',
  evolve,
  tables: [CompanyRow, CompanyDomainRow],

  rows(company) {
    if (company.status === 'cleared') return [];
    if (company.status === 'deleted')
      return [row(CompanyRow, { ...company, vouches: false, isDeleted: true })];
    return [
      row(CompanyRow, { ...company, isDeleted: false }),
      ...provedDomains(company).map((domain) =>
        row(CompanyDomainRow, { ...company, companyId: company.id, domain }),
      ),
    ];
  },

  announce(event, { organizationId, id, slug }) {
    const data = { tenant_id: organizationId, company_id: id, slug };
    switch (event.type) {
      case 'company.created':
      case 'company.deleted':
        return [{ type: event.type, data }];
      case 'company.updated':
        return [{ type: event.type, data: { ...data, changed: Object.keys(event.data) } }];
      case 'company.cleared':
        return [];
    }
  },
};

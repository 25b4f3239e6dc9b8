import type { ConnectionSettings, MetadataReading } from '@mellon/contracts';
import { changedFields } from '@mellon/event-store';
import type { Connection, ConnectionEvent } from './decider.js';
import { factsOf } from './saml-certificates.js';
import { otherEntity } from './saml-settings.js';

const dayMs = 86_400_000;
const warningDays = [1, 7, 30];

function changesFrom(
  { idpEntityId }: Connection,
  reading: MetadataReading,
): Partial<ConnectionSettings & Pick<Connection, 'metadataProblem'>> {
  if ('problem' in reading) return { metadataProblem: reading.problem };
  if (idpEntityId && idpEntityId !== reading.provider.idpEntityId)
    return { metadataProblem: `The metadata ${otherEntity(idpEntityId)}.` };
  return { ...reading.provider, metadataProblem: null };
}

/** The last good copy stays. What was read from a URL that has been replaced meanwhile is dropped. */
export function refreshMetadata(
  connection: Connection,
  metadataUrl: string,
  reading: MetadataReading,
): ConnectionEvent[] {
  if (connection.isDeleted || connection.metadataUrl !== metadataUrl) return [];
  const data = changedFields<Connection>(connection, changesFrom(connection, reading));
  return Object.keys(data).length > 0 ? [{ type: 'connection.metadata_refreshed', data }] : [];
}

/** Once for each certificate and stage. A successor beside it does not say that the provider signs with that yet. */
export function warnOfExpiry(
  { isDeleted, idpCertificates, warnedDays }: Connection,
  now: string,
): ConnectionEvent[] {
  if (isDeleted) return [];
  return idpCertificates.map(factsOf).flatMap((facts): ConnectionEvent[] => {
    const daysLeft = (Date.parse(facts.expiresAt) - Date.parse(now)) / dayMs;
    const days = warningDays.find((stage) => daysLeft <= stage);
    if (days === undefined || days >= (warnedDays[facts.fingerprint] ?? Infinity)) return [];
    return [{ type: 'connection.certificate_expiring', data: { ...facts, days } }];
  });
}

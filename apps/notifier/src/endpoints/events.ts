export interface EndpointSettings {
  url: string;
  /** `null` for every event, those of later releases included. */
  events: string[] | null;
  status: 'active' | 'paused' | 'disabled';
}

export interface EndpointFacts extends Omit<EndpointSettings, 'status'> {
  organizationId: string;
  applicationId: string;
}

export type DisabledReason = 'gone' | 'failing';

export type EndpointEvent =
  | { type: 'endpoint.created'; data: EndpointFacts }
  | { type: 'endpoint.updated'; data: Partial<EndpointSettings> }
  | { type: 'endpoint.secret_rotated'; data: object }
  | { type: 'endpoint.disabled'; data: { reason: DisabledReason } }
  | { type: 'endpoint.deleted'; data: object };

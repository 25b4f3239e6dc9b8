export interface EndpointFacts {
  organizationId: string;
  applicationId: string;
  url: string;
  /** `null` for every event, those of later releases included. */
  events: string[] | null;
}

export interface EndpointEvent {
  type: 'endpoint.created';
  data: EndpointFacts;
}

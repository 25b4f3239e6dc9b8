import type { ServiceName } from '@mellon/contracts';
import type { Schema } from '@mellon/event-store';
import type { GatewayOptions } from '@mellon/gateway';
import type { ServiceDefinition } from '@mellon/service';

export interface LoadedService {
  service: ServiceDefinition;
  schema?: Schema;
}

/** A process loads only the services that it runs: most of a service's memory is its libraries. */
export async function loadService(name: ServiceName, gateway: GatewayOptions): Promise<LoadedService> {
  switch (name) {
    case 'gateway':
      return { service: (await import('@mellon/gateway')).defineGateway(gateway) };
    case 'identity':
      return import('@mellon/identity');
    case 'ceremony':
      return import('@mellon/ceremony');
    case 'cross-device':
      return import('@mellon/cross-device');
    case 'notifier':
      return import('@mellon/notifier');
  }
}

/** Who may call whom. A service is listed after every service that it calls. */
const serviceCalls = {
  identity: [],
  ceremony: ['identity'],
  'cross-device': ['ceremony', 'identity'],
  notifier: ['identity'],
  gateway: ['identity', 'ceremony', 'cross-device', 'notifier'],
} as const;

export type ServiceName = keyof typeof serviceCalls;

export const serviceNames = Object.keys(serviceCalls) as ServiceName[];

export function calleesOf(caller: ServiceName): readonly ServiceName[] {
  return serviceCalls[caller];
}

export function callersOf(callee: ServiceName): ServiceName[] {
  return serviceNames.filter((caller) => calleesOf(caller).includes(callee));
}

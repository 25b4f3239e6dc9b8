import { calleesOf, callersOf, type ServiceName } from '@mellon/contracts';
import { setting, settingsFrom, type SettingsClass } from '../settings.js';

const inVariable = (service: ServiceName): string => service.toUpperCase().replace('-', '_');

/** Each pair of caller and callee has its own key, so that a compromised service cannot pose as another. */
export function callKeyVariable(caller: ServiceName, callee: ServiceName): string {
  return `MELLON_CALL_KEY_${inVariable(caller)}_TO_${inVariable(callee)}`;
}

export function urlVariable(service: ServiceName): string {
  return `MELLON_${inVariable(service)}_URL`;
}

export function callKeyVariablesOf(service: ServiceName): string[] {
  return [
    ...callersOf(service).map((caller) => callKeyVariable(caller, service)),
    ...calleesOf(service).map((callee) => callKeyVariable(service, callee)),
  ];
}

export type CallSettings = Readonly<Record<string, string>>;

/** The keys for a service's incoming and outgoing calls, and the addresses of the services that it calls. */
export function callSettingsOf(service: ServiceName, { together = false } = {}): SettingsClass<CallSettings> {
  return settingsFrom({
    ...Object.fromEntries(callKeyVariablesOf(service).map((variable) => [variable, setting.secret])),
    ...Object.fromEntries(
      (together ? [] : calleesOf(service)).map((callee) => [urlVariable(callee), setting.baseUrl]),
    ),
  });
}

import { setting, settingsFrom } from '@mellon/service';

export class CrossDeviceSettings extends settingsFrom({ MELLON_PUBLIC_URL: setting.baseUrl }) {}

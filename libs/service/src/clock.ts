export class Clock {
  now(): Date {
    return new Date();
  }

  timestamp(): string {
    return this.now().toISOString();
  }
}

export const seconds = { minute: 60, hour: 3600, day: 86_400 } as const;

export function addSeconds(time: Date | string, amount: number): Date {
  return new Date(new Date(time).getTime() + amount * 1000);
}

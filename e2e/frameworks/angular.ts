import '@angular/compiler';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import type { Result } from '@mellon/js';
import { MellonService, provideMellon } from '@mellon/js/angular';
import { client, summary, ticket } from './page.js';

@Component({
  selector: 'div[id=app]',
  template: `
    <p id="context">{{ mellon.getContextHash() }}</p>
    <button (click)="show('signUp', mellon.signUp())">Sign up</button>
    <button (click)="show('signIn', mellon.signIn())">Sign in</button>
    <button (click)="show('enroll', mellon.enroll(ticket()))">Enroll</button>
    @for (id of ['signUp', 'signIn', 'enroll']; track id) {
      <p [id]="id">{{ shown()[id] ?? 'idle' }}</p>
    }
  `,
})
class Ceremonies {
  readonly mellon = inject(MellonService);
  readonly shown = signal<Record<string, string>>({});
  readonly ticket = ticket;

  async show(id: string, call: Promise<Result<{ sessionToken: string }>>) {
    const result = await call;
    this.shown.update((shown) => ({
      ...shown,
      [id]: summary(false, result.ok ? null : result.error, result),
    }));
  }
}

await bootstrapApplication(Ceremonies, { providers: [provideMellon(client)] });

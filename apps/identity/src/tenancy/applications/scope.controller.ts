import { identityCalls, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ApplicationDirectory } from './directory.js';

@Controller()
export class ScopeController {
  constructor(private readonly applications: ApplicationDirectory) {}

  @Handles(identityCalls.resolveScope)
  resolve({ confinedTo, ...named }: Input<'resolveScope'>): Output<'resolveScope'> {
    return this.applications.scope(named, { confinedTo });
  }
}

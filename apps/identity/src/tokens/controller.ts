import { routes, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { SigningKeys } from './signing-keys.js';

@Controller()
export class JwksController {
  constructor(private readonly keys: SigningKeys) {}

  @Handles(routes.getJwks)
  jwks(): Output<'getJwks'> {
    return Promise.resolve(this.keys.current.jwks);
  }
}

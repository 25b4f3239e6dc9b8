import { asyncApiDocument, provisioningJsonSchema } from '@mellon/contracts';
import { Controller, Get } from '@nestjs/common';
import { openApiDocument } from './openapi.js';
import { GatewaySettings } from './settings.js';

@Controller()
export class DescriptionsController {
  #openApi: object | undefined;
  #asyncApi: object | undefined;
  #provisioning: object | undefined;

  constructor(private readonly settings: GatewaySettings) {}

  @Get('openapi.json')
  openApi(): object {
    return (this.#openApi ??= openApiDocument(this.settings.MELLON_PUBLIC_URL));
  }

  @Get('asyncapi.json')
  asyncApi(): object {
    return (this.#asyncApi ??= asyncApiDocument(this.settings.MELLON_KAFKA_PREFIX));
  }

  @Get('provisioning.schema.json')
  provisioning(): object {
    return (this.#provisioning ??= provisioningJsonSchema());
  }
}

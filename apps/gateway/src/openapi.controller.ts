import { Controller, Get } from '@nestjs/common';
import { openApiDocument } from './openapi.js';
import { GatewaySettings } from './settings.js';

@Controller()
export class OpenApiController {
  #document: object | undefined;

  constructor(private readonly settings: GatewaySettings) {}

  @Get('openapi.json')
  document(): object {
    return (this.#document ??= openApiDocument(this.settings.MELLON_PUBLIC_URL));
  }
}

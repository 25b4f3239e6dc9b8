import {
  manifest as manifestRules,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { FileProblems, readProvisioningFile, type Problem } from '@mellon/provisioning';
import { Clock, Handles, parseLargeInput } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { SetUpExporter } from './exporter.js';
import { Importer } from './importer.js';

const located = ({ line, field, message }: Problem): { path: string; message: string } => ({
  path: [line && `line ${line}`, field].filter(Boolean).join(', '),
  message,
});

@Controller()
export class ProvisioningController {
  constructor(
    private readonly importer: Importer,
    private readonly exporter: SetUpExporter,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.importManifest)
  async import(
    { manifest, mode, ...input }: Input<'importManifest'>,
    context: AdminContext,
  ): Output<'importManifest'> {
    const dryRun = input.dryRun || mode === 'dry-run';
    return {
      mode,
      dryRun,
      ...(await this.importer.run(manifest, { overwrites: mode !== 'merge', dryRun }, context)),
    };
  }

  @Handles(routes.importProvisioningFile)
  async importFile(
    { file, ...options }: Input<'importProvisioningFile'>,
    context: AdminContext,
  ): Output<'importProvisioningFile'> {
    const read = await readProvisioningFile(Buffer.from(file, 'base64'), {}, this.clock.now(), {
      uploaded: true,
    }).catch((error: unknown) => {
      throw error instanceof FileProblems ? MellonError.invalid(error.problems.map(located)) : error;
    });
    const inFile = ({ path, message }: { path: string; message: string }): ReturnType<typeof located> =>
      located(read.problem(path, message));

    const result = await parseLargeInput(manifestRules, read.manifest, 50)
      .then((manifest) => this.import({ ...options, manifest }, context))
      .catch((error: unknown) => {
        const details = error instanceof MellonError && error.refusal.details;
        throw details ? MellonError.invalid(details.map(inFile)) : error;
      });
    return {
      ...result,
      errors: result.errors.map((each) => ({ ...each, path: inFile({ ...each, message: each.error }).path })),
      warnings: result.warnings.map(inFile),
    };
  }

  @Handles(routes.exportSetUp)
  export(input: Input<'exportSetUp'>, context: AdminContext): Output<'exportSetUp'> {
    return this.exporter.run(input, context);
  }
}

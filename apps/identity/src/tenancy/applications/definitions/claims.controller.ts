import {
  adminClaim,
  claimName,
  claimSettings,
  fieldsOf,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Applications } from '../applications.js';
import { deleteDefinition, type Fields } from './decider.js';
import { ApplicationDefinitions, shown, shownOne, type Shown } from './definitions.js';
import { definitionIn } from './state.js';

const present = (claim: Shown<'claim'>): OutputOf<typeof routes.getClaim>['data'] =>
  adminClaim.parse({ ...claim, claimName: claim.slug });

function fieldsIn(input: Omit<Input<'updateClaim'>, 'claimId'>): Fields<'claim'> {
  const {
    name,
    description,
    validationRules = input.validation_rules,
    clientSettable = input.client_settable,
  } = input;
  return { ...fieldsOf(claimSettings, input), name, description, validationRules, clientSettable };
}

@Controller()
export class ClaimsController {
  constructor(
    private readonly applications: Applications,
    private readonly definitions: ApplicationDefinitions,
  ) {}

  @Handles(routes.createClaim)
  async create(input: Input<'createClaim'>, context: AdminContext): Output<'createClaim'> {
    const { appId, claimName: slug = input.name, claimType = input.claim_type } = input;
    if (slug === undefined || claimType === undefined)
      throw MellonError.invalid([{ path: slug ? 'claimType' : 'claimName', message: 'is required' }]);
    const problem = claimName.safeParse(slug).error?.issues[0]?.message;
    if (problem) throw MellonError.invalid([{ path: 'name', message: problem }]);

    const names = { appId, slug, name: input.name ?? slug };
    return {
      data: present(
        await this.definitions.create('claim', names, context, () => ({ ...fieldsIn(input), claimType })),
      ),
    };
  }

  @Handles(routes.listClaims)
  async list({ appId }: Input<'listClaims'>, { principal }: AdminContext): Output<'listClaims'> {
    const application = await this.applications.load(appId, principal);
    return { data: shown<'claim'>(application, application.definitions.claim).map(present) };
  }

  @Handles(routes.getClaim)
  async get({ appId, claimId }: Input<'getClaim'>, { principal }: AdminContext): Output<'getClaim'> {
    return { data: present(shownOne(await this.applications.load(appId, principal), 'claim', claimId)) };
  }

  @Handles(routes.updateClaim)
  async update(input: Input<'updateClaim'>, context: AdminContext): Output<'updateClaim'> {
    return {
      data: present(
        await this.definitions.update('claim', input.appId, input.claimId, context, () => fieldsIn(input)),
      ),
    };
  }

  @Handles(routes.deleteClaim)
  async delete({ appId, claimId }: Input<'deleteClaim'>, context: AdminContext): Output<'deleteClaim'> {
    await this.applications.change(appId, context, (application) =>
      deleteDefinition(application, 'claim', definitionIn(application.definitions, 'claim', claimId), {
        inUse: false,
        force: false,
      }),
    );
    return {};
  }
}

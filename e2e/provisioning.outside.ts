import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { useMellon } from './support/in-process.js';
import { expectRoundTrip } from './support/round-trip.js';

const mellon = useMellon();

it("Porta's example files apply unchanged, and survive an export", async () => {
  const files = globSync(join(process.env.PORTA_EXAMPLES ?? '', 'provision-*.yaml')).sort();
  if (files.length < 2)
    throw new Error(
      "PORTA_EXAMPLES must name a folder with Porta's provision-simple.yaml and provision-enterprise.yaml.",
    );
  // The enterprise file is applied first, so its organization is the default and leads the export.
  expect(await expectRoundTrip(mellon, files)).toMatch(
    /slug: enterprise\n.*com\.enterprise\.erp:\/\/callback.*slug: employee-id.*slug: acme\n/s,
  );
}, 120_000);

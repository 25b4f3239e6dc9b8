import { findProgram, majorVersion, MissingProgram, type Program } from './programs.js';

// Debian has no usable build of those that name no package of its own.
const programs = {
  'kube-apiserver': { conda: 'kubernetes-server' },
  etcd: { conda: 'etcd', apt: 'etcd-server' },
  kubectl: { conda: 'kubernetes-client' },
  kustomize: { conda: 'kustomize' },
  'docker-compose': {
    conda: 'docker-compose',
    // Not "2 or later", since conda-forge's build names no version.
    suitable: async (path) => (await majorVersion(path, '--version', /version v?(\d+)/)) !== 1,
  },
  'oauth2-proxy': { conda: 'oauth2-proxy' },
  // conda-forge's Prometheus comes without it.
  promtool: { apt: 'prometheus' },
} satisfies Record<string, Partial<Program>>;

/** The path of a program that checks what is in deploy/, or that is deployed beside Mellon. */
export async function findDeployProgram(command: keyof typeof programs): Promise<string> {
  const program: Program = { command, apt: '', brew: '', ...programs[command] };
  try {
    return await findProgram(program, '');
  } catch (cause) {
    if (!(cause instanceof MissingProgram)) throw cause;
    const source = program.conda ? `conda-forge's ${program.conda}` : `Debian's ${program.apt}`;
    throw new MissingProgram(`Put ${command} on PATH. It is in ${source}.`, { cause });
  }
}

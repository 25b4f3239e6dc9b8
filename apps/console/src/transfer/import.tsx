import { Radio, RadioGroup } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { useApi } from '../api/hooks';
import { Action } from '../ui/action';
import { FileChoice, type ChosenFile } from '../ui/files';
import { Loaded } from '../ui/loaded';
import { Page, Panel } from '../ui/page';
import { countChanges, newSecretsIn, Plan } from './plan';

type Mode = 'merge' | 'overwrite';

function Planned({ file, mode, applied }: { file: ChosenFile; mode: Mode; applied: () => void }): ReactNode {
  const input = { file: file.base64, mode };
  const query = useApi('importProvisioningFile', { ...input, dryRun: true });
  const changes = query.data?.errors.length === 0 ? countChanges(query.data) : 0;
  const apply = changes > 0 && (
    <Action
      op="importProvisioningFile"
      input={input}
      look="primary"
      label="Apply"
      title={`Apply ${file.name}?`}
      explains={`It makes ${changes === 1 ? 'one change' : `${changes} changes`}, all together or none at all.`}
      shows={newSecretsIn}
      done={(result) => `Changes made: ${countChanges(result)}.`}
      then={applied}
    />
  );
  return (
    <Panel title={`Plan for ${file.name}`} lead="Nothing has been changed yet." actions={apply}>
      <Loaded query={query}>{(plan) => <Plan plan={plan} />}</Loaded>
    </Panel>
  );
}

export function ImportScreen(): ReactNode {
  const [file, setFile] = useState<ChosenFile>();
  const [mode, setMode] = useState<Mode>('merge');
  return (
    <Page
      title="Import"
      lead="Set up organizations, applications, roles and users from a provisioning file. You see the plan first."
    >
      <Panel
        title="File"
        lead="YAML or JSON, of at most 256 KB. For a larger one, or one with variables, use mellon provision."
        actions={
          <FileChoice
            label="Choose a file"
            accept=".yaml,.yml,.json"
            mostKilobytes={256}
            onChosen={setFile}
          />
        }
      >
        <RadioGroup
          aria-label="What exists already"
          value={mode}
          onChange={(_, { value }) => setMode(value as Mode)}
        >
          <Radio value="merge" label="Merge: add what is missing, and leave what exists" />
          <Radio value="overwrite" label="Overwrite: also change what differs from the file" />
        </RadioGroup>
      </Panel>
      {file && <Planned file={file} mode={mode} applied={() => setFile(undefined)} />}
    </Page>
  );
}

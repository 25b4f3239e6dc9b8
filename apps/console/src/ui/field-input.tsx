import { Checkbox, Field as Labelled, Input, Select, Switch, Textarea } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Draft, Field } from './fields';
import { Options } from './options';

interface Props {
  field: Field;
  draft: Draft;
  onChange: (draft: Draft) => void;
  problem?: string;
  readOnly?: boolean;
}

const inputTypes = { number: 'number', time: 'datetime-local', text: 'text' } as const;

function Choices({
  field: { label, hint, options = {} },
  draft,
  onChange,
  problem,
  readOnly,
}: Props): ReactNode {
  const ticked = draft as string[];
  return (
    <fieldset className="choices">
      <legend>{label}</legend>
      {Object.entries(options).map(([value, text]) => (
        <Checkbox
          key={value}
          label={text}
          disabled={readOnly}
          checked={ticked.includes(value)}
          onChange={(_, { checked }) =>
            onChange(checked ? [...ticked, value] : ticked.filter((each) => each !== value))
          }
        />
      ))}
      {problem && <p role="alert">{problem}</p>}
      {hint && <p className="muted">{hint}</p>}
    </fieldset>
  );
}

function Control({ field, draft, onChange, readOnly }: Props): ReactNode {
  const { kind = 'text', options = {}, placeholder, disabled } = field;
  const text = {
    value: draft as string,
    onChange: (_: unknown, { value }: { value: string }) => onChange(value),
  };
  const typed = { ...text, placeholder, readOnly, disabled, spellCheck: false, autoComplete: 'off' };
  switch (kind) {
    case 'switch':
      return (
        <Switch
          label={field.label}
          checked={draft === true}
          disabled={readOnly}
          onChange={(_, { checked }) => onChange(checked)}
        />
      );
    case 'select':
      return (
        <Select {...text} disabled={readOnly}>
          <Options of={options} />
        </Select>
      );
    case 'lines':
    case 'code':
      return <Textarea {...typed} className={kind} resize="vertical" rows={kind === 'code' ? 6 : 3} />;
    // Browsers refuse an address with accents in a field of the type `email`.
    case 'email':
      return <Input {...typed} inputMode="email" autoCapitalize="none" />;
    case 'choices':
      return null;
    default:
      return <Input {...typed} type={inputTypes[kind]} />;
  }
}

export function FieldInput(props: Props): ReactNode {
  const { kind, label, hint, required } = props.field;
  if (kind === 'choices') return <Choices {...props} />;
  return (
    <Labelled
      label={kind === 'switch' ? undefined : label}
      hint={hint}
      required={required}
      validationMessage={props.problem}
    >
      <Control {...props} />
    </Labelled>
  );
}

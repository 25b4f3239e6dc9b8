import { Field as Labelled, Input, Select } from '@fluentui/react-components';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { Field } from './fields';
import { Options } from './options';

const pauseMs = 250;

/** Filters live in the URL, so that a search can be linked to. */
export function useFilters(): Partial<Record<string, string>> {
  const [query] = useSearchParams();
  return Object.fromEntries(
    [...query].map(([name, value]) => [name, value.trim()] as const).filter(([, value]) => value),
  );
}

function Filter({ name, label, kind, options, placeholder }: Field): ReactNode {
  const [query, setQuery] = useSearchParams();
  const [typed, setTyped] = useState<string>();
  const apply = (value: string): void => {
    const changed = new URLSearchParams(location.search);
    if (value) changed.set(name, value);
    else changed.delete(name);
    setQuery(changed, { replace: true });
  };
  const applyTyped = useEffectEvent(apply);
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => applyTyped(typed), pauseMs);
    return () => clearTimeout(timer);
  }, [typed]);

  const applied = query.get(name) ?? '';
  if (typed === applied) setTyped(undefined);
  return (
    <Labelled label={label} className={name === 'search' ? 'wide' : undefined}>
      {options ? (
        <Select value={applied} onChange={(_, { value }) => apply(value)}>
          <Options of={options} />
        </Select>
      ) : (
        <Input
          type={kind === 'time' ? 'datetime-local' : 'search'}
          value={typed ?? applied}
          placeholder={placeholder}
          spellCheck={false}
          onChange={(_, { value }) => setTyped(value)}
        />
      )}
    </Labelled>
  );
}

export function Filters({ fields }: { fields: Field[] }): ReactNode {
  return (
    <div className="filters" role="search">
      {fields.map((field) => (
        <Filter key={field.name} {...field} />
      ))}
    </div>
  );
}

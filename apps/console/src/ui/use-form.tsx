import { useState, type ReactNode } from 'react';
import { ApiError } from '../api/client';
import { FieldInput } from './field-input';
import { draftOf, valueOf, type Draft, type Field } from './fields';
import { Problem } from './notice';

type Values = Record<string, unknown>;

export interface Form {
  isEdited: boolean;
  /** They throw, as the API would, if something that was typed cannot be read. */
  changes: () => Values;
  values: () => Values;
  reset: () => void;
  /** The inputs, each with what the error says of it. */
  render: (error: Error | null, readOnly?: boolean) => ReactNode;
}

/** Edits lie over the stored values, so a field that nobody has touched follows the server. */
export function useForm(fields: Field[], stored: object = {}): Form {
  const [edits, setEdits] = useState<Record<string, Draft>>({});
  const storedDraft = (field: Field): Draft => draftOf(field, (stored as Values)[field.name]);
  const draft = (field: Field): Draft => edits[field.name] ?? storedDraft(field);
  const edited = fields.filter((field) => String(draft(field)) !== String(storedDraft(field)));

  const read = (field: Field, mustHaveValue: boolean): [string, unknown] => {
    try {
      const value = valueOf(field, draft(field));
      if (value === undefined && mustHaveValue) throw new Error('must not be empty');
      return [field.name, value];
    } catch (error) {
      throw new ApiError(400, { details: [{ path: field.name, message: (error as Error).message }] });
    }
  };

  return {
    isEdited: edited.length > 0,
    changes: () => Object.fromEntries(edited.map((field) => read(field, true))),
    values: () =>
      Object.fromEntries(
        fields
          .filter((field) => field.required ?? draft(field) !== '')
          .map((field) => read(field, field.required ?? false)),
      ),
    // What has been typed since this render stays, so that a save which is under way loses none of it.
    reset: () =>
      setEdits((latest) =>
        Object.fromEntries(Object.entries(latest).filter(([name, typed]) => typed !== edits[name])),
      ),
    render(error, readOnly) {
      const details = (error instanceof ApiError && error.refusal.details) || [];
      const about = ({ name }: Field): typeof details =>
        details.filter(({ path }) => path.split('.')[0] === name);
      const isExplained = details.length > 0 && fields.flatMap(about).length === details.length;
      return (
        <>
          {fields.map((field) => (
            <FieldInput
              key={field.name}
              field={field}
              draft={draft(field)}
              readOnly={readOnly}
              problem={about(field).map(sentenceOf).join(' ') || undefined}
              onChange={(changed) => setEdits((earlier) => ({ ...earlier, [field.name]: changed }))}
            />
          ))}
          {error && !isExplained && <Problem error={error} />}
        </>
      );
    },
  };
}

/** The API says "must be …" of a path such as `allowedOrigins.2`. */
function sentenceOf({ path, message }: { path: string; message: string }): string {
  const position = /^\w+\.(\d+)/.exec(path)?.[1];
  const subject = position === undefined ? 'It' : `Entry ${Number(position) + 1}`;
  const sentence = message.replace(/\.?$/, '.');
  if (/^[a-z]/.test(message)) return `${subject} ${sentence}`;
  return position === undefined ? sentence : `${subject}: ${sentence}`;
}

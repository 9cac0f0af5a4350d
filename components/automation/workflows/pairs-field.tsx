"use client";

import clsx from "clsx";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, useFormContext, useWatch } from "react-hook-form";
import { Button, IconButton } from "@/components/ui/button";
import { FieldGroup } from "@/components/ui/form/field";
import type { BoundProps } from "@/components/ui/form/use-field";
import { Input, Textarea } from "@/components/ui/inputs";
import { isSecretName } from "@/lib/automation/workflows/shared";

export interface Pair {
  name: string;
  value: string;
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function toPairs(values: Record<string, unknown> = {}): Pair[] {
  return Object.entries(values).map(([name, value]) => ({ name, value: textOf(value) }));
}

export function fromPairs(pairs: Pair[]): Record<string, string> {
  return Object.fromEntries(
    pairs.filter(({ name }) => name.trim()).map(({ name, value }) => [name.trim(), value]),
  );
}

interface PairsFieldProps extends BoundProps {
  /** What one of them is called. */
  noun: string;
  suggestions?: readonly string[];
  /** Shows dots for a value whose name marks it as a secret. A password field would drop a key's line breaks. */
  hidesSecrets?: boolean;
}

/** Names with values, such as variables. */
export function PairsField({
  name,
  label,
  hint,
  noun,
  suggestions = [],
  hidesSecrets,
}: PairsFieldProps): ReactNode {
  const { register } = useFormContext();
  const pairs: Pair[] = useWatch({ name });
  const { fields, append, remove } = useFieldArray({ name });
  return (
    <FieldGroup label={label} hint={hint}>
      <div className="space-y-2">
        {fields.map(({ id }, index) => (
          <div key={id} className="grid grid-cols-[minmax(0,2fr)_minmax(0,3fr)_auto] items-start gap-2">
            <Input
              {...register(`${name}.${index}.name`)}
              aria-label={`Name of ${noun} ${index + 1}`}
              list={`${name}-names`}
              spellCheck={false}
            />
            <Textarea
              {...register(`${name}.${index}.value`)}
              aria-label={`Value of ${noun} ${index + 1}`}
              rows={1}
              spellCheck={false}
              autoComplete="off"
              className={clsx(
                "field-sizing-content max-h-48 min-h-8 font-mono text-xs",
                hidesSecrets &&
                  isSecretName(pairs[index]?.name.trim() ?? "") &&
                  "[-webkit-text-security:disc]",
              )}
            />
            <IconButton label={`Remove ${noun} ${index + 1}`} icon={X} onClick={() => remove(index)} />
          </div>
        ))}
        <datalist id={`${name}-names`}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
        <Button
          size="small"
          icon={Plus}
          onClick={() => append({ name: "", value: "" })}
        >{`Add ${noun}`}</Button>
      </div>
    </FieldGroup>
  );
}

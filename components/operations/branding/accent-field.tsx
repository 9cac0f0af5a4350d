"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form/field";
import { useField } from "@/components/ui/form/use-field";
import { Input } from "@/components/ui/inputs";
import { BUILT_IN_ACCENT, readColour } from "@/lib/core/branding/accent";

export function AccentField({ name }: { name: string }): ReactNode {
  const { field, error } = useField(name);
  return (
    <Field
      label="Accent colour"
      optional
      error={error}
      hint="For buttons and links. It is made darker or lighter where text would be hard to read."
    >
      {(control) => (
        <div className="flex items-center gap-2">
          <input
            type="color"
            aria-label="Pick a colour"
            className="h-8 w-10 shrink-0 cursor-pointer rounded-md border border-line-strong bg-raised px-0.5"
            value={readColour(field.value) ?? BUILT_IN_ACCENT}
            onChange={field.onChange}
          />
          <Input
            {...control}
            {...field}
            spellCheck={false}
            placeholder={BUILT_IN_ACCENT}
            className="max-w-28 font-mono"
          />
          {field.value && (
            <Button variant="ghost" size="small" onClick={() => field.onChange("")}>
              Use the default
            </Button>
          )}
        </div>
      )}
    </Field>
  );
}

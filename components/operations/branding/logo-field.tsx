"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form/field";
import { FileChooser } from "@/components/ui/form/file-chooser";
import { useField } from "@/components/ui/form/use-field";
import { messageOf } from "@/lib/core/errors";
import { drawLogo } from "./draw-logo";

/** Its value is the address of the picture, or null. */
export function LogoField({ name }: { name: string }): ReactNode {
  const { field, error } = useField(name);
  const [refusal, setRefusal] = useState<string>();

  function pick(file: File): void {
    setRefusal(undefined);
    drawLogo(file).then(field.onChange, (cause) => setRefusal(messageOf(cause)));
  }

  return (
    <Field
      label="Logo"
      optional
      error={refusal ?? error}
      hint="SVG, PNG, JPEG or WebP. It is shown on white, and stored as a small PNG."
    >
      {(control) => (
        <div className="relative">
          <FileChooser
            {...control}
            accept="image/*"
            chosen={field.value ? "Drop another file here, or choose one" : undefined}
            onPick={pick}
          />
          {field.value && (
            <Button
              variant="ghost"
              size="small"
              className="absolute right-1 bottom-1"
              onClick={() => field.onChange(null)}
            >
              Remove logo
            </Button>
          )}
        </div>
      )}
    </Field>
  );
}

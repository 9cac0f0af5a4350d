"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form/field";
import { FileChooser } from "@/components/ui/form/file-chooser";
import { useField } from "@/components/ui/form/use-field";
import { Input, Textarea } from "@/components/ui/inputs";
import { Segments } from "@/components/ui/segments";
import { MAX_FILE_BYTES } from "./encrypt-in-browser";

const kinds = [
  { value: "text", label: "Text" },
  { value: "file", label: "File" },
];

/** The control has no name, so no submission of its form can carry it, and no spelling service sees it. */
function SecretText(): ReactNode {
  const { field, error } = useField("secret");
  const [isShown, setShown] = useState(false);
  const { name: _, ...binding } = field;
  const shared = {
    ...binding,
    spellCheck: false,
    autoCapitalize: "none",
    autoComplete: "off",
    className: "font-mono",
  };
  return (
    <Field label="Secret" hint="It is encrypted in this browser, and never sent." error={error}>
      {(control) => (
        <div className="flex items-start gap-2">
          {isShown ? (
            <Textarea {...control} {...shared} />
          ) : (
            <Input
              {...control}
              {...shared}
              type="password"
              onPaste={(event) => {
                // A password field would drop the line breaks of a pasted key, unseen.
                const pasted = event.clipboardData.getData("text");
                if (!pasted.trim().includes("\n")) return;
                event.preventDefault();
                field.onChange(pasted);
                setShown(true);
              }}
            />
          )}
          <Button disabled={field.value.includes("\n")} onClick={() => setShown(!isShown)}>
            {isShown ? "Hide" : "Show"}
          </Button>
        </div>
      )}
    </Field>
  );
}

function SecretFile(): ReactNode {
  const { field, error } = useField("file");
  const hint = `Up to ${MAX_FILE_BYTES / 2 ** 20} MiB. It is encrypted in this browser, and never sent.`;
  return (
    <Field label="File to encrypt" hint={hint} error={error}>
      {(control) => (
        <FileChooser {...control} ref={field.ref} chosen={field.value?.name} onPick={field.onChange} />
      )}
    </Field>
  );
}

/** What is to be encrypted: the form's `kind`, and its `secret` or `file`. */
export function PlainFields(): ReactNode {
  const { field: kind } = useField("kind");
  const { field: file } = useField("file");
  function choose(next: string): void {
    kind.onChange(next);
    file.onChange(null);
  }
  return (
    <>
      <Segments label="What to encrypt" options={kinds} value={kind.value} onChange={choose} />
      {kind.value === "text" ? <SecretText /> : <SecretFile />}
    </>
  );
}

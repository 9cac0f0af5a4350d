"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { Field } from "@/components/ui/form/field";
import { FileField } from "@/components/ui/form/file-field";
import { Input } from "@/components/ui/inputs";
import type { Applied } from "@/lib/operations/configuration/schema";
import { MAX_FILE_BYTES } from "@/lib/operations/configuration/shared";
import { PreviewedForm } from "./previewed-form";

export function ApplyForm(): ReactNode {
  // Apart from the form, whose field names could not hold the dots of a path.
  const [secrets, setSecrets] = useState<Record<string, string>>({});
  return (
    <PreviewedForm<{ file: string }, Applied>
      defaultValues={{ file: "" }}
      send={({ file }, dryRun) =>
        call(api.configuration.$post, { json: { file, dryRun, secrets: dryRun ? {} : secrets } })
      }
      action="Apply"
      fields={
        <FileField
          name="file"
          label="Configuration file"
          maxBytes={MAX_FILE_BYTES}
          hint="YAML, as exported here. What it does not mention stays as it is."
          onPick={() => setSecrets({})}
        />
      }
      remarks={({ missingSecrets }) =>
        missingSecrets.map((name) => (
          <Field key={name} label={name} hint="The file refers to this secret, and none is stored for it.">
            {(control) => (
              <Input
                {...control}
                type="password"
                autoComplete="new-password"
                value={secrets[name] ?? ""}
                onChange={({ target }) => setSecrets({ ...secrets, [name]: target.value })}
              />
            )}
          </Field>
        ))
      }
    />
  );
}

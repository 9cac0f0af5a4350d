"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, TextField } from "@/components/ui/form/fields";
import { FileField } from "@/components/ui/form/file-field";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import { limits } from "@/lib/formats/limits";
import type {
  Baseline,
  BaselineFields,
  NewBaseline,
  NewRegistry,
} from "@/lib/pki/integrity/baselines/schema";
import { baselinePath } from "./addresses";

interface BaselineDialogProps {
  baseline: Baseline;
  onClose: () => void;
}

function Files({ hasCertificate }: { hasCertificate?: boolean }): ReactNode {
  const maxBytes = limits["bytes in a file"];
  return (
    <FieldRow>
      <FileField
        name="registry"
        label="Registry"
        maxBytes={maxBytes}
        hint="From keystead integrity createReg."
      />
      <FileField
        name="certificate"
        label="Certificate"
        maxBytes={maxBytes}
        optional={hasCertificate}
        hint={
          hasCertificate
            ? "Needed only if the new registry was signed with a different key."
            : "The certificate of the key that signed the registry."
        }
      />
    </FieldRow>
  );
}

function Settings(): ReactNode {
  return (
    <>
      <FieldRow>
        <TextField name="name" label="Name" placeholder="web-1" />
        <TextField name="description" label="Description" optional placeholder="/opt/app on web-1" />
      </FieldRow>
      <NumberField
        name="everyHours"
        label="Expect a report every"
        unit="hours"
        hint="An alert is mailed if a report is late. Leave it empty for no schedule."
      />
      <TextField
        name="notify"
        label="Send alerts to"
        optional
        hint="Addresses, with commas between. If empty, everyone who may manage baselines."
      />
    </>
  );
}

export function NewBaselineDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm<NewBaseline, Baseline>({
    defaultValues: { name: "", description: "", everyHours: 24, notify: "", registry: "", certificate: "" },
    submit: (json) => call(api.baselines.$post, { json }),
    onDone: ({ name }) => navigate(baselinePath(name)),
  });
  return (
    <FormDialog wide form={form} title="Add a baseline" action="Add" onClose={onClose}>
      <Files />
      <Settings />
    </FormDialog>
  );
}

export function EditBaselineDialog({ baseline, onClose }: BaselineDialogProps): ReactNode {
  const { name, description, everyHours, notify, connection } = baseline;
  const form = useApiForm<BaselineFields, Baseline>({
    defaultValues: { name, description, everyHours, notify, connection },
    submit: (values, before) =>
      call(api.baselines[":name"].$patch, { param: { name }, json: changesBetween(before, values) }),
    onDone(saved) {
      onClose();
      if (saved.name !== name) navigate(baselinePath(saved.name), "replace");
    },
  });
  return (
    <FormDialog
      wide
      form={form}
      title={`Edit ${name}`}
      description="After a rename, the host must report under the new name."
      action="Save"
      onClose={onClose}
    >
      <Settings />
      <TextField
        name="connection"
        label="Mail connection"
        hint="Alerts wait in the outbox until a connection has this name."
      />
    </FormDialog>
  );
}

export function ReplaceRegistryDialog({ baseline: { name }, onClose }: BaselineDialogProps): ReactNode {
  const form = useApiForm<NewRegistry>({
    defaultValues: { registry: "", certificate: "" },
    submit: ({ registry, certificate }) =>
      call(api.baselines[":name"].registry.$put, {
        param: { name },
        json: { registry, certificate: certificate || undefined },
      }),
    done: "Replaced the registry",
    onDone: onClose,
  });
  return (
    <FormDialog
      wide
      form={form}
      title="Replace the registry"
      description="Future checks compare the folder with the new registry. The old registry is dropped, and the history stays."
      action="Replace"
      onClose={onClose}
    >
      <Files hasCertificate />
    </FormDialog>
  );
}

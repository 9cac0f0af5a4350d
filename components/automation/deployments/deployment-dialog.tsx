"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { formatOptions } from "@/components/pki/keystores/format-options";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, SelectField, SwitchField, TextareaField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import type { DeploymentFields, DeploymentView } from "@/lib/automation/deployments/schema";
import { blankDeployment } from "@/lib/automation/deployments/shared";
import { fieldError } from "@/lib/core/errors";
import { BundleFields, EntryFields, HostField, TRUSTED_ONLY } from "./source-fields";
import { deploymentPath } from "./states";

type Values = DeploymentFields & { password: string; from: string };

const sources = [
  { value: "keystore", label: "A keystore entry", hint: "In the format that you choose." },
  {
    value: "bundle",
    label: "A bundle's host",
    hint: "Its private keys and certificates, without its configuration.",
  },
];

const hasKeyFile = ({ from, format, alias }: Values): boolean =>
  from === "keystore" && format === "pem" && alias !== TRUSTED_ONLY;

/** Whether a file gets certificates alone. Every bundle has such files. */
const writesNoKey = (values: Values): boolean =>
  values.from === "bundle" || values.alias === TRUSTED_ONLY || (hasKeyFile(values) && values.keyPath !== "");

/** What a hidden field still holds is not meant. */
function meant(values: Values): Omit<Values, "from"> {
  const { from, ...fields } = values;
  const unused = from === "bundle" ? { keystore: "", alias: "" } : { bundle: "", bundleHost: "" };
  return {
    ...fields,
    alias: fields.alias === TRUSTED_ONLY ? "" : fields.alias,
    ...unused,
    keyPath: hasKeyFile(values) ? fields.keyPath : "",
    replaceKey: writesNoKey(values) && fields.replaceKey,
  };
}

export function DeploymentDialog({
  deployment,
  onClose,
}: {
  deployment?: DeploymentView;
  onClose: () => void;
}): ReactNode {
  const stored = Object.entries(deployment ?? {}).filter(([key]) => key in blankDeployment);
  const form = useApiForm<Values, DeploymentView>({
    defaultValues: {
      ...blankDeployment,
      ...Object.fromEntries(stored),
      ...(deployment?.keystore && { alias: deployment.alias || TRUSTED_ONLY }),
      password: "",
      from: deployment?.bundle ? "bundle" : "keystore",
    },
    async submit(values, before) {
      if (values.from === "keystore" && values.keystore && !values.alias)
        throw fieldError("alias", "Choose a key pair.");
      return deployment
        ? call(api.deployments[":name"].$patch, {
            param: { name: deployment.name },
            json: changesBetween(meant(before), meant(values)),
          })
        : call(api.deployments.$post, { json: meant(values) });
    },
    onDone({ name }) {
      onClose();
      if (name !== deployment?.name) navigate(deploymentPath(name));
    },
  });
  const values = form.watch();
  const isBundle = values.from === "bundle";
  return (
    <FormDialog
      wide
      form={form}
      title={deployment ? `Edit ${deployment.name}` : "Add a deployment"}
      description="The host gets this private key, and each new one after a renewal."
      action={deployment ? "Save" : "Add"}
      onClose={onClose}
    >
      <FieldRow>
        <TextField name="name" label="Name" placeholder="shop" />
        <HostField />
      </FieldRow>
      <RadioCardsField name="from" label="What to deploy" options={sources} />
      {isBundle ? <BundleFields bundle={values.bundle} /> : <EntryFields keystore={values.keystore} />}
      {!isBundle && (
        <FieldRow>
          <SelectField name="format" label="Format" options={formatOptions} />
          {values.format !== "pem" && (
            <TextField
              name="password"
              label="Password"
              type="password"
              autoComplete="new-password"
              hint={
                deployment?.hasPassword
                  ? "Leave it empty to keep the stored one."
                  : "The password with which the program on the host opens the file."
              }
            />
          )}
        </FieldRow>
      )}
      <FieldRow>
        <TextField
          name="path"
          label={isBundle ? "Folder" : "Path"}
          placeholder={isBundle ? "/etc/nginx" : "/etc/nginx/tls/shop.pem"}
        />
        {hasKeyFile(values) && (
          <TextField
            name="keyPath"
            label="Path of the private key"
            optional
            hint="If empty, the private key goes into the certificate's file."
          />
        )}
      </FieldRow>
      {writesNoKey(values) && (
        <SwitchField
          name="replaceKey"
          label="Replace a file that holds a private key"
          hint="If off, the deployment stops rather than overwrite a private key with a file that has only certificates."
        />
      )}
      <FieldRow>
        <TextField name="owner" label="Owner" optional placeholder="root:www-data" />
        <TextField name="mode" label="Mode" hint="Permissions of each file that holds a private key." />
      </FieldRow>
      <SwitchField
        name="sudo"
        label="Place the files with sudo"
        hint="The account must be allowed to run sh through sudo, without a password."
      />
      <TextareaField
        name="reload"
        label="Reload command"
        optional
        rows={2}
        spellCheck={false}
        className="font-mono text-xs"
        placeholder="nginx -t && nginx -s reload"
      />
      <FieldRow>
        <TextField
          name="check"
          label="Address to check"
          optional
          placeholder="shop.example.org:443"
          hint="After the reload, this address must serve the new certificate."
        />
        <TextField
          name="serverName"
          label="Server name"
          optional
          hint="The name to ask for (SNI), if it differs from the address."
        />
      </FieldRow>
      {values.check && <NumberField name="checkSeconds" label="Wait for the service for" unit="seconds" />}
      <SwitchField
        name="automatic"
        label="Renew and deploy by itself"
        hint="A certificate from another CA is deployed once you have imported it."
      />
      {values.automatic && (
        <NumberField
          name="renewDays"
          label="Renew"
          unit="days before the end"
          hint="Never before two thirds of the certificate's lifetime have passed."
        />
      )}
      <SwitchField name="newKey" label="Renew with a new private key" />
      <TextField
        name="notify"
        label="Mail a failure to"
        optional
        hint="If empty, everyone who may run orders."
      />
    </FormDialog>
  );
}

"use client";

import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { DaysField } from "@/components/pki/authorities/issue-dialogs";
import { AuthorityField, KeyField } from "@/components/pki/authorities/pickers";
import { FilePasswordField } from "@/components/pki/keystores/upload-fields";
import { Disclosure } from "@/components/ui/disclosure";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import type { Plan } from "@/lib/pki/bundles/schema";
import { firstHosts } from "./products";

const products = [
  { value: "js7", label: "JS7", hint: "JOC Cockpit, Controllers and Agents." },
  { value: "tomcat", label: "Tomcat", hint: "Stores and a connector." },
  { value: "nginx", label: "nginx", hint: "PEM files and an include." },
];

export function InstallationStep({ isNew }: { isNew: boolean }): ReactNode {
  const { setValue } = useFormContext();
  const product = useWatch({ name: "product" });
  function startOver(chosen: string): void {
    setValue("hosts", firstHosts(chosen as Plan["product"]));
    setValue("authentication", chosen === "js7" ? "mutual" : "server");
    setValue("pinned", false);
  }
  return (
    <>
      <RadioCardsField
        name="product"
        label="Product"
        options={products}
        disabled={!isNew}
        onChanged={startOver}
      />
      <TextField
        name="name"
        label="Name"
        disabled={!isNew}
        placeholder="production"
        hint="Its private keys are kept in a keystore of the same name."
      />
      <AuthorityField name="authority" label="Authority" />
      {product === "js7" && (
        <TextField
          name="controllerId"
          label="Controller ID"
          hint="The ID that was chosen when the Controller was installed."
        />
      )}
    </>
  );
}

const authentications = [
  { value: "mutual", label: "Mutual", hint: "Clients show a certificate too." },
  { value: "server", label: "Server only", hint: "Clients use passwords, if anything." },
];

export function SecurityStep({ isNew }: { isNew: boolean }): ReactNode {
  const [product, authentication, pinned] = useWatch({ name: ["product", "authentication", "pinned"] });
  const ifEmpty = isNew
    ? "If empty, a random password is generated."
    : "If empty, the password stays the same.";
  return (
    <>
      <RadioCardsField name="authentication" label="Authentication" options={authentications} />
      {authentication === "mutual" && !pinned && (
        <AuthorityField
          name="clientAuthority"
          label="Authority for clients"
          none="The same"
          hint="A separate authority keeps client certificates apart from all others."
        />
      )}
      {product === "js7" && (
        <SwitchField
          name="pinned"
          label="Pin certificates"
          hint="Each host trusts its peers' certificates and no CA. A renewal then needs new files on those peers too."
        />
      )}
      <Disclosure
        summary="Keys, lifetime and passwords"
        open={Boolean(useFormContext().formState.errors.passwords)}
      >
        <FieldRow>
          <KeyField />
          <DaysField />
        </FieldRow>
        {product !== "nginx" && (
          <FilePasswordField name="passwords.store" label="Store password" optional hint={ifEmpty} />
        )}
        {product === "js7" && (
          <FieldRow>
            <FilePasswordField name="passwords.joc" label="Password of JOC" optional hint={ifEmpty} />
            <FilePasswordField name="passwords.history" label="Password of History" optional hint={ifEmpty} />
          </FieldRow>
        )}
      </Disclosure>
    </>
  );
}

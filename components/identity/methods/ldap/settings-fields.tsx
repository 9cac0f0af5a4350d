"use client";

import { useQuery } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { ConnectionTest } from "@/components/identity/services/connection-test";
import { GroupRoleFields } from "@/components/identity/services/group-role-fields";
import { SecretField } from "@/components/identity/services/secret-field";
import { changeService } from "@/components/identity/services/use-services";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, SelectField, TextField } from "@/components/ui/form/fields";
import { FormSection } from "@/components/ui/section";
import type { Service } from "@/lib/identity/services/schema";

const encryptions = [
  { value: "ldaps", label: "LDAPS", hint: "TLS from the start, usually on port 636." },
  { value: "starttls", label: "StartTLS", hint: "Upgraded to TLS, or refused. Usually 389." },
  { value: "none", label: "None", hint: "Passwords cross the network in the clear." },
];

function TruststoreField({ service }: { service: Service }): ReactNode {
  const { truststore } = service.ldap;
  const chosen = useWatch<Service, "ldap.truststore">({ name: "ldap.truststore" });
  const stores = useQuery({
    queryKey: ["truststores"],
    queryFn: () => allPages((query) => call(api.keystores.$get, { query })),
    enabled: useCan()("pki:keystores:view"),
  });
  const names = new Set([
    ...(stores.data ?? []).map(({ name }) => name),
    ...(truststore ? [truststore] : []),
  ]);
  const copy = useAction(() => changeService(service.name, { ldap: { truststore } }), {
    done: "The truststore's certificates are copied",
  });
  return (
    <div className="space-y-2">
      <SelectField
        name="ldap.truststore"
        label="Truststore"
        empty={null}
        options={[
          { value: "", label: "The public CAs" },
          ...[...names].map((name) => ({ value: name, label: name })),
        ]}
        hint="The truststore's certificates are copied when you save. Later changes to the truststore do not affect sign-in."
      />
      {truststore && chosen === truststore && (
        <Button size="small" icon={RefreshCw} busy={copy.isPending} onClick={() => copy.mutate()}>
          Copy them again
        </Button>
      )}
    </div>
  );
}

export function LdapFields({ service }: { service: Service }): ReactNode {
  const { getValues, setValue } = useFormContext<Service>();
  const tls = useWatch<Service, "ldap.tls">({ name: "ldap.tls" });

  function followWithPort(mode: string): void {
    if ([389, 636].includes(getValues("ldap.port")))
      setValue("ldap.port", mode === "ldaps" ? 636 : 389, { shouldDirty: true });
  }

  return (
    <>
      <FormSection title="Directory" description="The server, and the account that may search it.">
        <FieldRow>
          <TextField name="ldap.host" label="Host" placeholder="ldap.example.org" />
          <NumberField name="ldap.port" label="Port" />
        </FieldRow>
        <RadioCardsField
          name="ldap.tls"
          label="Encryption"
          options={encryptions}
          onChanged={followWithPort}
        />
        {tls !== "none" && <TruststoreField service={service} />}
        <FieldRow>
          <TextField
            name="ldap.bindDn"
            label="Bind DN"
            placeholder="cn=keystead,dc=example,dc=org"
            hint="If empty, searches are anonymous."
          />
          <SecretField label="Bind password" isStored={service.hasSecret} server="host" />
        </FieldRow>
      </FormSection>
      <FormSection
        title="People"
        description="Keystead searches for the person's entry, then binds as that entry with their password."
      >
        <TextField name="ldap.userBase" label="Search base" placeholder="ou=people,dc=example,dc=org" />
        <TextField
          name="ldap.userFilter"
          label="Filter"
          hint="{account} is the name typed. For Active Directory: (sAMAccountName={account})"
        />
        <FieldRow>
          <TextField
            name="ldap.nameAttribute"
            label="Name attribute"
            hint="Its value becomes the account name."
          />
          <TextField name="ldap.emailAttribute" label="Mail attribute" />
        </FieldRow>
      </FormSection>
      <GroupRoleFields example="Its cn, or its whole DN">
        <TextField name="ldap.groupBase" label="Group base" placeholder="ou=groups,dc=example,dc=org" />
        <TextField
          name="ldap.groupFilter"
          label="Group filter"
          hint="{dn} is the person's entry, {account} its name."
        />
      </GroupRoleFields>
      <ConnectionTest looksUpNames service={service} />
    </>
  );
}

"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { ConnectionTest } from "@/components/identity/services/connection-test";
import { GroupRoleFields } from "@/components/identity/services/group-role-fields";
import { SecretField } from "@/components/identity/services/secret-field";
import { usePortal } from "@/components/identity/session/use-portal";
import { CopyField } from "@/components/ui/copy-field";
import { FieldGroup, FieldRow } from "@/components/ui/form/field";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import { FormSection } from "@/components/ui/section";
import type { Service } from "@/lib/identity/services/schema";
import { redirectUri, tidyIssuer } from "@/lib/identity/shared";

export function OidcFields({ service }: { service: Service }): ReactNode {
  const issuer = tidyIssuer(useWatch<Service, "oidc.issuer">({ name: "oidc.issuer" }));
  const portal = usePortal().data;
  return (
    <>
      <FormSection
        title="Provider"
        description="An account is linked by issuer and subject, never by its name or mail address."
      >
        <TextField
          name="oidc.issuer"
          label="Issuer"
          type="url"
          placeholder="https://sso.example.org/realms/staff"
          hint={
            service.members > 0
              ? "Changing the issuer unlinks every account, and ends the sessions opened through this service."
              : undefined
          }
        />
        {issuer && portal && (
          <FieldGroup
            label="Redirect address"
            hint="Register this address at the provider, for a client with the authorization code flow."
          >
            <CopyField label="The redirect address" value={redirectUri(portal.url, issuer)} />
          </FieldGroup>
        )}
        <FieldRow>
          <TextField name="oidc.clientId" label="Client ID" />
          <SecretField label="Client secret" isStored={service.hasSecret} server="issuer" />
        </FieldRow>
        <FieldRow>
          <TextField name="oidc.scopes" label="Scopes" />
          <TextField
            name="oidc.nameClaim"
            label="Name claim"
            hint="Its value becomes the name of a new account."
          />
        </FieldRow>
        <SwitchField
          name="oidc.recentSignIn"
          label="Insist on a recent sign-in"
          hint="The provider must ask for a new sign-in if its last one is over five minutes old. If off, an old session at the provider is enough to export private keys."
        />
      </FormSection>
      <GroupRoleFields example="A value of the claim">
        <TextField
          name="oidc.groupsClaim"
          label="Groups claim"
          hint="In the ID token or the user info. For Keycloak's realm roles: realm_access.roles"
        />
      </GroupRoleFields>
      <ConnectionTest service={service} />
    </>
  );
}

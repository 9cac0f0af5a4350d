"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { usePortal } from "@/components/identity/session/use-portal";
import { ListField, SwitchField, TextField } from "@/components/ui/form/fields";
import { Notice } from "@/components/ui/notice";
import type { ApplicationFields } from "@/lib/identity/applications/schema";

function hostOf(address: string | undefined): string | undefined {
  return address && URL.canParse(address) ? new URL(address).hostname : undefined;
}

/** What an application cannot do without, for a new one and for the settings of an existing one. */
export function AddressFields({ onPublic }: { onPublic?: (on: boolean) => void }): ReactNode {
  const [type, redirectUris] = useWatch<ApplicationFields, ["type", "redirectUris"]>({
    name: ["type", "redirectUris"],
  });
  const portalHost = hostOf(usePortal().data?.url);
  const isOidc = type === "oidc";
  return (
    <>
      <TextField
        name="url"
        label="Address"
        type="url"
        optional={isOidc}
        placeholder="https://wiki.example.org"
        hint={
          isOidc
            ? "If you give an address, the application is listed on people's home page."
            : "Where people open the application. It needs a host name of its own."
        }
      />
      {isOidc && (
        <>
          <ListField
            name="redirectUris"
            label="Redirect addresses"
            placeholder="https://wiki.example.org/oidc/callback"
            hint="Matched exactly. Put commas between several."
          />
          {portalHost && redirectUris.some((uri) => hostOf(uri) === portalHost) && (
            <Notice tone="warning">
              Browsers send the portal's cookie to every port of {portalHost}, so this application would see
              it. Give it a host name of its own, unless you are only trying it out.
            </Notice>
          )}
          <SwitchField
            name="public"
            label="Public client"
            hint="It runs in a browser or on a device, where it cannot keep a secret."
            onChanged={onPublic}
          />
        </>
      )}
    </>
  );
}

"use client";

import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { CheckboxesField, RadioCardsField } from "@/components/ui/form/choice-fields";
import { NumberField, SelectField, SwitchField } from "@/components/ui/form/fields";
import { Notice } from "@/components/ui/notice";
import { FormSection } from "@/components/ui/section";
import type { FidoSettings } from "@/lib/identity";
import type { Service } from "@/lib/identity/services/schema";
import { protocols } from "./variants";

const transports: Record<FidoSettings["transports"][number], string> = {
  usb: "USB",
  nfc: "NFC",
  ble: "Bluetooth",
  "smart-card": "Smart card",
  hybrid: "Phone (hybrid)",
  internal: "Built in",
};

const verifications = [
  { value: "required", label: "Required", hint: "Every sign-in takes a PIN, a fingerprint or a face." },
  {
    value: "preferred",
    label: "Preferred",
    hint: "Asked for, but an authenticator that skips it is accepted.",
  },
  { value: "discouraged", label: "Discouraged", hint: "A touch is enough. Best kept for a second factor." },
];

const residentKey = [
  "Resident key required",
  "The authenticator names the account, so nobody has to type one.",
];

function fixedBy({ protocol, acceptRoaming }: FidoSettings): string[][] {
  if (protocol === "passkey") {
    const platform = ["Platform authenticator", "The computer or phone that the browser runs on."];
    return acceptRoaming ? [residentKey] : [residentKey, platform];
  }
  return [
    ["User verification required", "A stolen security key is useless without its PIN."],
    residentKey,
    ["Roaming authenticator", "A device of its own, apart from the computer."],
    ["No copies", "A passkey that can be synced or backed up is refused."],
  ];
}

function FixedSettings({ fido }: { fido: FidoSettings }): ReactNode {
  return (
    <div className="rounded-lg border bg-sunken p-3">
      <p className="mb-2 text-muted text-xs">Fixed by {protocols[fido.protocol].label}</p>
      <ul className="grid gap-x-4 gap-y-2.5 sm:grid-cols-2">
        {fixedBy(fido).map(([setting, reason]) => (
          <li key={setting} className="flex gap-2">
            <Lock className="mt-0.75 size-3.5 text-muted" />
            <p>
              <span className="block font-medium">{setting}</span>
              <span className="block text-muted text-xs">{reason}</span>
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function FidoFields(): ReactNode {
  const { setValue } = useFormContext<Service>();
  const fido = useWatch<Service, "fido">({ name: "fido" });
  return (
    <>
      <FormSection
        title="Passkeys and security keys"
        description="Which authenticators may register and sign in. Registered ones stop working if they no longer meet these settings."
      >
        <RadioCardsField
          name="fido.protocol"
          label="Protocol"
          options={Object.entries(protocols).map(([value, { label, hint }]) => ({ value, label, hint }))}
          onChanged={(protocol) =>
            protocol === "fido2" && setValue("fido.userVerification", "required", { shouldDirty: true })
          }
        />
        <FixedSettings fido={fido} />
        {fido.protocol === "passkey" && (
          <>
            <SelectField name="fido.userVerification" label="User verification" options={verifications} />
            <SwitchField
              name="fido.acceptRoaming"
              label="Accept phones and security keys too"
              hint="For people whose computer cannot hold a passkey."
            />
          </>
        )}
        <Notice>Without attestation, Keystead cannot verify an authenticator's kind or transports.</Notice>
      </FormSection>
      <FormSection title="Prompt" description="What happens when someone signs in.">
        <NumberField
          name="fido.timeout"
          label="Timeout"
          unit="seconds"
          hint="How long a person has to answer the browser's prompt."
        />
        <SwitchField
          name="fido.requireAccount"
          label="Require account"
          hint="People type their account name first. Autofill is then not offered."
          onChanged={(on) => on || setValue("fido.transports", [], { shouldDirty: true })}
        />
        <CheckboxesField
          name="fido.transports"
          label="Transports"
          disabled={!fido.requireAccount}
          options={Object.entries(transports).map(([value, label]) => ({ value, label }))}
          hint={
            fido.requireAccount
              ? "With none ticked, any is accepted. Otherwise a registration that matches none is denied."
              : "To limit transports, switch on Require account. WebAuthn passes transports to the browser only for a known account."
          }
        />
      </FormSection>
    </>
  );
}
